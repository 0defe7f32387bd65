//! Shows a figure, and turns the mouse and fingers into panning, zooming and selecting.
//!
//! The worker draws only what is in view. Until its next figure comes, the last one is moved to follow the camera.

use gloo_events::{EventListener, EventListenerOptions};
use mildly::internal::deduce::{EntryId, Span};
use mildly::internal::draw::{Aim, Size};
use mildly::internal::session::Selection;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::{act, icon, use_store};
use crate::browser::{closest, data};
use crate::effects::Dispatcher;
use crate::state::Action;

/// A press that moves fewer pixels than this is a click.
const CLICK_SLACK: f64 = 5.0;
const BUTTON_ZOOM: f64 = 1.6;

#[derive(Default)]
struct Gesture {
    /// Each finger that is down, with its place.
    pointers: Vec<(i32, (f64, f64))>,
    travelled: f64,
    /// What was under the first finger. The figure may be replaced before it lifts.
    pressed: Option<Selection>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The name of the button that zooms to what matters.
    pub focus: AttrValue,
}

fn place(canvas: &NodeRef, event: &MouseEvent) -> (f64, f64) {
    let corner = canvas.cast::<Element>().map(|canvas| canvas.get_bounding_client_rect());
    let (left, top) = corner.map_or((0.0, 0.0), |corner| (corner.left(), corner.top()));
    (event.client_x() as f64 - left, event.client_y() as f64 - top)
}

fn distance(from: (f64, f64), to: (f64, f64)) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

fn selection_under(event: &Event) -> Option<Selection> {
    let element = closest(event, "[data-node], [data-entry], [data-cell], [data-word]")?;
    match ["node", "entry", "cell", "word"].map(|name| data(&element, name)).each_ref().map(Vec::as_slice) {
        [&[node], ..] => Some(Selection::Node(node as usize)),
        [_, &[entry], ..] => Some(Selection::Entry(EntryId(entry))),
        [_, _, &[start, end], _] => Some(Selection::Cell(Span::new(start, end))),
        [.., &[word]] => Some(Selection::Cell(Span::new(word, word + 1))),
        _ => None,
    }
}

impl Gesture {
    fn press(&mut self, event: &PointerEvent, at: (f64, f64)) {
        match self.pointers.is_empty() {
            true => (self.travelled, self.pressed) = (0.0, selection_under(event)),
            false => self.travelled = f64::INFINITY,
        }
        self.pointers.push((event.pointer_id(), at));
    }

    fn slide(&mut self, id: i32, to: (f64, f64), dispatcher: &Dispatcher) {
        let other = self.pointers.iter().find(|pointer| pointer.0 != id).map(|pointer| pointer.1);
        let Some((_, at)) = self.pointers.iter_mut().find(|pointer| pointer.0 == id) else { return };
        let from = *at;
        if self.travelled + distance(from, to) < CLICK_SLACK {
            return;
        }
        (*at, self.travelled) = (to, f64::INFINITY);
        dispatcher.dispatch(match other {
            Some(other) => {
                Action::Zoom(distance(other, to).max(1.0) / distance(other, from).max(1.0), other.0, other.1)
            }
            None => Action::Drag(to.0 - from.0, to.1 - from.1),
        });
    }

    /// Returns whether that was a click.
    fn lift(&mut self, id: i32) -> bool {
        let was_down = self.pointers.iter().any(|pointer| pointer.0 == id);
        self.pointers.retain(|pointer| pointer.0 != id);
        was_down && self.travelled < CLICK_SLACK
    }
}

/// Reports the canvas's size, and zooms on the wheel.
#[hook]
fn use_size_and_wheel(canvas: NodeRef, dispatcher: Dispatcher) {
    use_effect_with((), move |()| {
        let element: Element = canvas.cast().expect_throw("the canvas is mounted");
        let (measured, resized) = (element.clone(), dispatcher.clone());
        let measure = Closure::<dyn Fn()>::new(move || {
            let (width, height) = (measured.client_width() as f64, measured.client_height() as f64);
            if width > 0.0 && height > 0.0 {
                resized.dispatch(Action::Resize(Size { width, height }));
            }
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).unwrap_throw();
        observer.observe(&element);
        let wheel = EventListener::new_with_options(
            &element,
            "wheel",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                let event: &WheelEvent = event.unchecked_ref();
                event.prevent_default();
                // A pinch on a touchpad comes as a wheel with Ctrl, in small amounts. Some mice count in lines.
                let speed = if event.ctrl_key() {
                    0.01
                } else if event.delta_mode() == 0 {
                    0.0025
                } else {
                    0.08
                };
                let (x, y) = place(&canvas, event);
                dispatcher.dispatch(Action::Zoom((-event.delta_y() * speed).clamp(-0.7, 0.7).exp(), x, y));
            },
        );
        move || {
            observer.disconnect();
            drop((measure, wheel));
        }
    });
}

#[component]
pub fn Canvas(Props { focus }: &Props) -> Html {
    let store = use_store();
    let canvas = use_node_ref();
    let gesture = use_mut_ref(Gesture::default);
    use_size_and_wheel(canvas.clone(), store.dispatcher());

    let on_pointer = {
        let (canvas, dispatcher) = (canvas.clone(), store.dispatcher());
        Callback::from(move |event: PointerEvent| {
            let (mut gesture, at) = (gesture.borrow_mut(), place(&canvas, &event));
            match event.type_().as_str() {
                "pointerdown" if event.button() == 0 => {
                    gesture.press(&event, at);
                    let _ = canvas.cast::<Element>().map(|canvas| canvas.set_pointer_capture(event.pointer_id()));
                }
                "pointermove" => gesture.slide(event.pointer_id(), at, &dispatcher),
                "pointerup" if gesture.lift(event.pointer_id()) => dispatcher.dispatch(Action::Select(gesture.pressed)),
                _ => drop(gesture.lift(event.pointer_id())),
            }
        })
    };
    let ondblclick = {
        let (canvas, store) = (canvas.clone(), store.clone());
        move |event: MouseEvent| {
            let (x, y) = place(&canvas, &event);
            store.dispatch(Action::Zoom(
                store.camera().map_or(1.0, |camera| (0.9 / camera.scale).max(BUTTON_ZOOM)),
                x,
                y,
            ));
        }
    };
    let zoom = |factor: f64| {
        let (x, y) = store.look.size.map_or((0.0, 0.0), |size| (size.width / 2.0, size.height / 2.0));
        act(&store, move || Action::Zoom(factor, x, y))
    };

    let figure = store.figure();
    let transform = figure.zip(store.camera()).map(|(figure, now)| {
        let (right, down) = ((figure.camera.x - now.x) * now.scale, (figure.camera.y - now.y) * now.scale);
        format!("transform: translate({right:.1}px, {down:.1}px) scale({:.4})", now.scale / figure.camera.scale)
    });
    let is_whole = figure.is_none_or(|figure| figure.camera.scale <= figure.fit_scale * 1.001);
    html! {
        <div class="canvas-frame">
            <div ref={canvas} class={classes!("canvas", is_whole.then_some("whole"))} onpointerdown={&on_pointer}
                onpointermove={&on_pointer} onpointerup={&on_pointer} onpointercancel={&on_pointer} {ondblclick}>
                // The engine escapes all text in a figure.
                <div class="sheet" style={transform}>{ figure.map(|figure| Html::from_html_unchecked(figure.svg.clone().into())) }</div>
            </div>
            if let Some(figure) = figure {
                <div class="overlay">
                    <p class="caption" hidden={figure.caption.is_none()}>{ figure.caption.clone() }</p>
                    <div class="zoom">
                        { icon::button(icon::MINUS, "Zoom out", zoom(1.0 / BUTTON_ZOOM)) }
                        { icon::button(icon::PLUS, "Zoom in", zoom(BUTTON_ZOOM)) }
                        <button title="Show all of it" onclick={act(&store, || Action::Aim(Aim::Fit))}>{ "Fit" }</button>
                        if figure.fit_scale < 0.8 {
                            <button class="focus" onclick={act(&store, || Action::Aim(Aim::Focus))}>{ focus.clone() }</button>
                        }
                    </div>
                </div>
            }
        </div>
    }
}
