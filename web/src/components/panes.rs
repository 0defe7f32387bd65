//! The left column, the stage and the inspector side by side, and the borders between them.

use mildly::internal::output::draw::Size;
use web_sys::Element;
use yew::prelude::*;

use super::editor::Sidebar;
use super::inspector::Inspector;
use super::sentence::SentenceBar;
use super::stage::Stage;
use super::teaching::class_table::ClassTable;
use super::teaching::lesson::LessonPanel;
use super::teaching::maker::LessonMaker;
use super::widgets::{act_on, use_store};
use crate::browser::size::use_size;
use crate::browser::{focus, settings, size};
use crate::state::WindowAction;

const NARROWEST: u32 = 200;
/// The style sheet also keeps a pane within this share of the window, which may have shrunk since.
const WIDEST_SHARE: f64 = 0.4;
const KEY_PIXELS: f64 = 20.0;

#[derive(Clone, Copy, PartialEq)]
enum Pane {
    Left,
    Inspector,
}

impl Pane {
    /// Its class, its width's name in the style sheet, and its name in the settings.
    fn name(self) -> &'static str {
        match self {
            Pane::Left => "left",
            Pane::Inspector => "inspector",
        }
    }

    fn element(self) -> Option<Element> {
        focus::find(&format!("main > .{}", self.name()))
    }
}

#[component]
pub fn Panes() -> Html {
    let store = use_store();
    let main = use_node_ref();
    use_size(main.clone(), act_on(&store, |size: Size| WindowAction::Resize(size.width)));
    let left = use_state(|| settings::width(Pane::Left.name()));
    let inspector = use_state(|| settings::width(Pane::Inspector.name()));
    // On a phone, the stage takes what the bar leaves of the screen.
    let bar = use_node_ref();
    let bar_height = use_state_eq(|| 0.0);
    let set_bar_height = bar_height.setter();
    use_size(bar.clone(), Callback::from(move |size: Size| set_bar_height.set(size.height)));
    let dragged = [(Pane::Left, *left), (Pane::Inspector, *inspector)].into_iter();
    let widths: String =
        dragged.filter_map(|(pane, width)| Some(format!("--dragged-{}: {}px;", pane.name(), width?))).collect();
    let style = format!("--bar: {}px; {widths}", *bar_height);
    html! {
        <main ref={main} {style}>
            <div class="left"><LessonPanel /><ClassTable /><Sidebar /></div>
            <Border pane={Pane::Left} width={left} />
            <SentenceBar node={bar} />
            <Stage />
            <Border pane={Pane::Inspector} width={inspector} />
            if store.teaching.maker.is_some() { <LessonMaker /> } else if store.can_show_inspector() { <Inspector /> }
        </main>
    }
}

#[derive(Properties, PartialEq)]
struct BorderProps {
    pane: Pane,
    /// `None` is the style sheet's.
    width: UseStateHandle<Option<u32>>,
}

#[component]
fn Border(BorderProps { pane, width }: &BorderProps) -> Html {
    let pane = *pane;
    let measured = use_state_eq(|| NARROWEST);
    use_effect_with(**width, {
        let measured = measured.setter();
        move |_| measured.set(pane.element().map_or(NARROWEST, |own| own.client_width() as u32))
    });
    let widest = use_memo(*measured, |_| {
        focus::find("main").map_or(0.0, |main| WIDEST_SHARE * f64::from(main.client_width())) as u32
    });
    let resize = {
        let width = width.setter();
        let widest = (*widest).max(NARROWEST);
        Callback::from(move |pixels: Option<f64>| {
            let pixels = pixels.map(|pixels| (pixels as u32).clamp(NARROWEST, widest));
            settings::set_width(pane.name(), pixels);
            width.set(pixels);
        })
    };
    let onpointerdown = |event: PointerEvent| {
        event.prevent_default();
        let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
    };
    let onpointermove = {
        let resize = resize.clone();
        move |event: PointerEvent| {
            let is_held = event.target_unchecked_into::<Element>().has_pointer_capture(event.pointer_id());
            if let Some(element) = pane.element().filter(|_| is_held) {
                let (x, _) = size::place_in(&element, &event);
                resize.emit(Some(if pane == Pane::Left { x } else { f64::from(element.client_width()) - x }));
            }
        }
    };
    let onkeydown = {
        let resize = resize.clone();
        move |event: KeyboardEvent| {
            let now = pane.element().map_or(0.0, |own| own.get_bounding_client_rect().width());
            let rightwards = if pane == Pane::Left { KEY_PIXELS } else { -KEY_PIXELS };
            resize.emit(match event.key().as_str() {
                "ArrowRight" => Some(now + rightwards),
                "ArrowLeft" => Some(now - rightwards),
                "Enter" => None,
                _ => return,
            });
            event.prevent_default();
        }
    };
    let label = if pane == Pane::Left { "Width of the left column" } else { "Width of the inspector" };
    html! {
        <div class={format!("border of-{}", pane.name())} role="separator" aria-orientation="vertical" aria-label={label} tabindex="0"
            title="Drag, or press ← and →. A double click or Enter puts it back."
            aria-valuemin={NARROWEST.to_string()} aria-valuemax={widest.to_string()} aria-valuenow={measured.to_string()}
            {onpointerdown} {onpointermove} {onkeydown} ondblclick={resize.reform(|_| None)} />
    }
}
