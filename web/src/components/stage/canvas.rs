//! Shows a figure, and turns the mouse and fingers into panning, zooming and selecting.
//!
//! The worker draws only what is in view. Until its next figure comes, the last one is moved to follow the camera.

use gloo_events::{EventListener, EventListenerOptions};
use mildly::internal::app::Selection;
use mildly::internal::app::session::Request;
use mildly::internal::view::{EntryId, Refused, Span};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::cursor;
use super::zoom::BUTTON_ZOOM;
use crate::browser::size::{place_in, use_size};
use crate::browser::{closest, data, host};
use crate::components::widgets::{act_on, use_store};
use crate::state::{Action, Dispatcher, RunAction, ViewAction};

/// A press that moves fewer pixels than this is a click.
const CLICK_SLACK: f64 = 5.0;

pub const PRESSABLE: &str =
    "[data-refused], [data-choose], [data-open], [data-pick], [data-node], [data-entry], [data-cell], [data-word]";

#[derive(Default)]
struct Gesture {
    /// Each finger that is down, with its place.
    pointers: Vec<(i32, (f64, f64))>,
    travelled: f64,
    /// What was under the first finger. The figure may be replaced before it lifts.
    pressed: Option<Action>,
}

fn place(canvas: &NodeRef, event: &MouseEvent) -> (f64, f64) {
    canvas.cast().map_or((0.0, 0.0), |canvas| place_in(&canvas, event))
}

fn distance(from: (f64, f64), to: (f64, f64)) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// What a click on this part of a figure does.
pub fn press_action(element: Option<Element>) -> Action {
    let numbers = |name: &str| element.as_ref().map_or(Vec::new(), |element| data(element, name));
    let select = |selection| ViewAction::Select(Some(selection)).into();
    if let [start, end] = numbers("refused")[..] {
        return select(Selection::Refused(Refused { cell: Span::new(start, end), place: 0 }));
    }
    match ["choose", "open", "pick", "node", "entry", "cell", "word"].map(numbers).each_ref().map(Vec::as_slice) {
        [&[step], ..] => RunAction::Request(Request::Take(step)).into(),
        [_, &[entry], ..] => ViewAction::OpenNode(EntryId(entry)).into(),
        [_, _, &[node], ..] | [_, _, _, &[node], ..] => select(Selection::Node(node as usize)),
        [.., &[entry], _, _] => select(Selection::Entry(EntryId(entry))),
        [.., &[start, end], _] => select(Selection::Cell(Span::new(start, end))),
        [.., &[word]] => select(Selection::Cell(Span::new(word, word + 1))),
        _ => ViewAction::Select(None).into(),
    }
}

impl Gesture {
    fn press(&mut self, event: &PointerEvent, at: (f64, f64)) {
        if self.pointers.is_empty() {
            self.travelled = 0.0;
            self.pressed = Some(press_action(closest(event, PRESSABLE)));
        } else {
            self.travelled = f64::INFINITY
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
        *at = to;
        self.travelled = f64::INFINITY;
        dispatcher.dispatch(
            match other {
                Some(other) => {
                    ViewAction::Zoom(distance(other, to).max(1.0) / distance(other, from).max(1.0), other.0, other.1)
                }
                None => ViewAction::Drag(to.0 - from.0, to.1 - from.1),
            }
            .into(),
        );
    }

    /// Returns whether that was a click.
    fn lift(&mut self, id: i32) -> bool {
        let was_down = self.pointers.iter().any(|pointer| pointer.0 == id);
        self.pointers.retain(|pointer| pointer.0 != id);
        was_down && self.travelled < CLICK_SLACK
    }
}

#[hook]
fn use_wheel(canvas: NodeRef, dispatcher: Dispatcher) {
    use_effect_with((), move |()| {
        let element: Element = canvas.cast().expect_throw("the canvas is mounted");
        let wheel = EventListener::new_with_options(
            &element,
            "wheel",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                let event: &WheelEvent = event.unchecked_ref();
                // A visitor who scrolls past an embedded view must not be caught in it.
                if !event.ctrl_key() && closest(event, ".embedded").is_some() || closest(event, ".fixed").is_some() {
                    return;
                }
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
                dispatcher.dispatch(ViewAction::Zoom((-event.delta_y() * speed).clamp(-0.7, 0.7).exp(), x, y).into());
            },
        );
        move || drop(wheel)
    });
}

/// The figure and its place change together, or a frame might show the old figure in the new one's place.
#[hook]
fn use_sheet(svg: String, transform: String) -> NodeRef {
    let sheet = use_node_ref();
    let drawn = sheet.clone();
    let moved = sheet.clone();
    use_effect_with(svg, move |svg| {
        if let Some(sheet) = &drawn.cast() {
            host::show_figure(sheet, svg);
        }
    });
    use_effect_with(transform, move |style| {
        if let Some(sheet) = moved.cast::<Element>() {
            let _ = sheet.set_attribute("style", style);
        }
    });
    sheet
}

#[component]
pub fn Canvas() -> Html {
    let store = use_store();
    let canvas = use_node_ref();
    let gesture = use_mut_ref(Gesture::default);
    let cursor = use_mut_ref(|| None);
    use_size(canvas.clone(), act_on(&store, ViewAction::Resize));
    use_wheel(canvas.clone(), store.dispatcher());

    let on_pointer = {
        let canvas = canvas.clone();
        let dispatcher = store.dispatcher();
        Callback::from(move |event: PointerEvent| {
            let mut gesture = gesture.borrow_mut();
            let at = place(&canvas, &event);
            match event.type_().as_str() {
                "pointerdown" if event.button() == 0 => {
                    gesture.press(&event, at);
                    if let Some(canvas) = canvas.cast::<Element>() {
                        let _ = canvas.set_pointer_capture(event.pointer_id());
                    }
                }
                "pointermove" => gesture.slide(event.pointer_id(), at, &dispatcher),
                "pointerup" if gesture.lift(event.pointer_id()) => {
                    if let Some(action) = gesture.pressed.take() {
                        dispatcher.dispatch(action);
                    }
                }
                _ => drop(gesture.lift(event.pointer_id())),
            }
        })
    };
    let ondblclick = {
        let canvas = canvas.clone();
        let store = store.clone();
        move |event: MouseEvent| {
            let (x, y) = place(&canvas, &event);
            store.dispatch(
                ViewAction::Zoom(store.camera().map_or(1.0, |camera| (0.9 / camera.scale).max(BUTTON_ZOOM)), x, y)
                    .into(),
            );
        }
    };
    let onkeydown = {
        let store = store.clone();
        move |event: KeyboardEvent| cursor::on_key(&event, &store, &mut cursor.borrow_mut())
    };
    let on_hover = {
        let store = store.clone();
        Callback::from(move |event: PointerEvent| {
            let chip = closest(&event, ".shelves .chip")
                .filter(|_| event.type_() == "pointerover" && event.pointer_type() == "mouse");
            let entry = chip.and_then(|chip| data(&chip, "entry").first().copied()).map(EntryId);
            if entry != store.view.viewpoint.hovered {
                store.dispatch(ViewAction::Hover(entry).into());
            }
        })
    };

    let figure = store.figure();
    let transform = figure.zip(store.camera()).map(|(figure, now)| {
        let right = (figure.camera.x - now.x) * now.scale;
        let down = (figure.camera.y - now.y) * now.scale;
        format!("transform: translate({right:.1}px, {down:.1}px) scale({:.4})", now.scale / figure.camera.scale)
    });
    let sheet = use_sheet(figure.map(|figure| figure.svg.clone()).unwrap_or_default(), transform.unwrap_or_default());
    let is_whole = figure.is_none_or(|figure| figure.camera.scale <= figure.fit_scale * 1.001);
    let is_fixed = figure.is_some_and(|figure| !figure.is_zoomable);
    html! {
        <div class="canvas-frame">
            <div ref={canvas} class={classes!("canvas", is_whole.then_some("whole"), is_fixed.then_some("fixed"))}
                onpointerover={&on_hover} onpointerleave={&on_hover} onpointerdown={&on_pointer}
                onpointermove={&on_pointer} onpointerup={&on_pointer} onpointercancel={&on_pointer} {ondblclick}
                {onkeydown} tabindex="0" role="application" aria-label={cursor::INSTRUCTIONS}>
                <div class="sheet" ref={sheet} />
            </div>
            <p class="spoken" aria-live="polite" />
            if let Some(caption) = figure.and_then(|figure| figure.caption.clone()) {
                <p class="caption">{ caption }</p>
            }
        </div>
    }
}
