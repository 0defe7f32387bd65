//! The buttons that zoom a figure. They stand in a bar, so that they cover nothing.

use mildly::internal::output::draw::CameraMode;
use yew::prelude::*;

use crate::components::widgets::{act, icon};
use crate::state::{Store, ViewAction};

pub const BUTTON_ZOOM: f64 = 1.6;

/// `focus` names the button that zooms to what matters. Where they do not apply they keep their room, or the figure
/// would change its size, and with that perhaps its layout.
pub fn zoom_buttons(store: &Store, focus: &'static str) -> Html {
    let zoom = |factor: f64| {
        let (x, y) = store.view.viewpoint.size.map_or((0.0, 0.0), |size| (size.width / 2.0, size.height / 2.0));
        act(store, move || ViewAction::Zoom(factor, x, y))
    };
    let mode = |mode: CameraMode| act(store, move || ViewAction::SetCameraMode(mode));
    let applies = store.figure().is_some_and(|figure| figure.is_zoomable);
    html! {
        <div class={classes!("zoom", (!applies).then_some("idle"))}>
            { icon::button(icon::MINUS, "Zoom out", zoom(1.0 / BUTTON_ZOOM)) }
            { icon::button(icon::PLUS, "Zoom in", zoom(BUTTON_ZOOM)) }
            { icon::button(icon::FIT, "Fit", mode(CameraMode::Fit)) }
            { icon::button(icon::TARGET, focus, mode(CameraMode::Focus)) }
        </div>
    }
}
