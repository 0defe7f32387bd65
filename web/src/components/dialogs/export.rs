//! The menu Export. It has the file made as soon as the choices are known, so that it can show it first.

use std::rc::Rc;

use mildly::internal::app::Tab;
use mildly::internal::base::text::grouped;
use mildly::internal::output::export::{ExportError, ExportOptions, Format, picture};
use wasm_bindgen_futures::spawn_local;
use web_sys::{Element, HtmlInputElement, Url};
use yew::prelude::*;

use crate::browser::{files, host, settings};
use crate::components::widgets::use_store;
use crate::state::{RunAction, Store};

/// A text box with more than this would hold up the page.
const PREVIEW_BYTES: usize = 50_000;

/// A finished export.
struct File {
    format: Format,
    text: String,
    /// Its address, if it is a figure.
    image: Option<String>,
}

impl Drop for File {
    fn drop(&mut self) {
        if let Some(url) = &self.image {
            drop(Url::revoke_object_url(url));
        }
    }
}

impl File {
    fn new(format: Format, text: &str, fonts: &[Vec<u8>]) -> File {
        let text = if format.is_drawn() { picture::with_fonts(text, fonts) } else { text.into() };
        let is_figure = matches!(format, Format::Svg | Format::Png);
        File { image: is_figure.then(|| files::object_url(&text, "image/svg+xml").ok()).flatten(), format, text }
    }

    async fn download(&self, name: &str) -> &'static str {
        let saved = match self.format {
            Format::Png => files::download_png(name, &self.text).await,
            _ => files::download(name, &self.text),
        };
        saved.map_or("The browser refused the download. Use Copy instead.", |()| "Downloaded.")
    }
}

/// Without its fonts a figure is still right, in other type. So those that cannot be loaded are left out.
#[hook]
fn use_fonts(is_wanted: bool) -> Option<Rc<Vec<Vec<u8>>>> {
    let fonts = use_state(|| None);
    let setter = fonts.setter();
    use_effect_with(is_wanted && fonts.is_none(), move |&is_due| {
        if is_due {
            spawn_local(async move {
                let mut all = Vec::new();
                for (.., path) in picture::FONTS {
                    all.push(host::load(path).await.unwrap_or_default());
                }
                setter.set(Some(Rc::new(all)));
            });
        }
    });
    (*fonts).clone()
}

#[component]
pub fn Export() -> Html {
    let store = use_store();
    let is_open = use_state(|| false);
    let chosen = use_state(ExportOptions::default);
    let remark = use_state(|| "");
    let tab = store.view.viewpoint.tab;
    let fonts = use_fonts(*is_open);
    let offered = tab.exports().iter().find(|own| own.0 == chosen.format).or(tab.exports().first());
    let options = offered.filter(|_| *is_open).map(|&(format, _)| ExportOptions { format, ..*chosen });
    use_effect_with(options.map(|options| (options, store.document.revision, store.view.viewpoint.clone())), {
        let dispatcher = store.dispatcher();
        let remark = remark.setter();
        move |asked| {
            remark.set("");
            dispatcher.dispatch(RunAction::Export(asked.as_ref().map(|asked| asked.0)).into());
        }
    });
    let answer = store.run.exported.as_ref().filter(|answer| Some(answer.0) == options);
    let file = use_memo((answer.map(Rc::as_ptr), fonts.is_some()), |_| {
        let (options, text) = &**answer?;
        Some(Rc::new(File::new(options.format, text.as_ref().ok()?, fonts.as_ref()?)))
    });
    let ontoggle = {
        let is_open = is_open.setter();
        let chosen = chosen.clone();
        move |event: Event| {
            is_open.set(event.target_unchecked_into::<Element>().matches(":popover-open").unwrap_or(false));
            chosen.set(ExportOptions {
                is_dark: settings::is_dark(),
                accepts_part: false,
                steps: (None, None),
                ..*chosen
            });
        }
    };
    let change = Callback::from(move |options: ExportOptions| chosen.set(options));
    html! {
        <>
            <button class="quiet" popovertarget="export" title="Save this view as a figure, LaTeX or data">{ "Export" }</button>
            <div id="export" class="menu" popover="auto" {ontoggle}>
                if let Some((options, (_, about))) = options.zip(offered) {
                    { choices(&store, options, about, &change) }
                    <div class="preview">{ preview(file.as_deref(), answer.map(|own| &own.1), options, &change) }</div>
                    { buttons(file_name(&store, options.format), (*file).clone(), &remark) }
                } else if *is_open {
                    <p>{ "To keep this grammar, open it in the editor and press Save." }</p>
                }
            </div>
        </>
    }
}

fn choices(store: &Store, options: ExportOptions, about: &str, change: &Callback<ExportOptions>) -> Html {
    let tab = store.view.viewpoint.tab;
    let options = ExportOptions { accepts_part: false, ..options };
    let format = |&(format, _): &(Format, &str)| {
        let onclick = change.reform(move |_| ExportOptions { format, ..options });
        html! { <button aria-pressed={(format == options.format).to_string()} {onclick}>{ format.title() }</button> }
    };
    let tick = |label: &'static str, checked: bool, changed: ExportOptions| {
        html! { <label><input type="checkbox" {checked} onchange={change.reform(move |_| changed)} />{ label }</label> }
    };
    let end = |label: &'static str, value: Option<u32>, default: u32, set: fn(&mut ExportOptions, Option<u32>)| {
        let oninput = change.reform(move |event: InputEvent| {
            let mut options = options;
            set(&mut options, event.target_unchecked_into::<HtmlInputElement>().value().parse().ok());
            options
        });
        let value = value.map_or(String::new(), |own| own.to_string());
        let placeholder = grouped(default);
        html! { <label>{ label }<input type="number" min="1" {value} {placeholder} {oninput} /></label> }
    };
    let last = store.run.status.summary.as_ref().map_or(0, |summary| summary.steps);
    html! {
        <>
            <div class="switch" role="group" aria-label="Format">{ for tab.exports().iter().map(format) }</div>
            <p class="aside">{ format!("{}: {about}.", options.format.title()) }if tab == Tab::Chart { { " For LaTeX, open Derivations or Steps first." } }</p>
            <div class="row">
                if tab.exports_steps(options.format) {
                    { end("From step", options.steps.0, 1, |options, first| options.steps.0 = first) }
                    { end("to step", options.steps.1, last, |options, last| options.steps.1 = last) }
                }
                if options.format == Format::Latex {
                    { tick("Whole document", options.is_standalone, ExportOptions { is_standalone: !options.is_standalone, ..options }) }
                }
                if options.format.is_drawn() {
                    { tick("Dark", options.is_dark, ExportOptions { is_dark: !options.is_dark, ..options }) }
                }
            </div>
        </>
    }
}

fn preview(
    file: Option<&File>,
    answer: Option<&Result<String, ExportError>>,
    options: ExportOptions,
    change: &Callback<ExportOptions>,
) -> Html {
    match (file, answer) {
        (Some(File { image: Some(url), .. }), _) => html! { <img src={url.clone()} alt="The exported figure" /> },
        (Some(File { format: Format::Handout | Format::Worksheet | Format::Solution, .. }), _) => {
            html! { <div><p>{ "The pages are ready. Open the file in a browser, and print it." }</p></div> }
        }
        (Some(File { text, .. }), _) => {
            let end = (0..=text.len().min(PREVIEW_BYTES)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
            let value = format!("{}{}", &text[..end], if end < text.len() { "\n… The file has the rest." } else { "" });
            html! { <textarea aria-label="The exported text" readonly=true {value} /> }
        }
        (_, Some(Err(why))) => html! {
            <div aria-live="polite">
                <p class="caution">{ why.to_string() }</p>
                if let ExportError::TooLarge { part, .. } = why {
                    <button onclick={change.reform(move |_| ExportOptions { accepts_part: true, ..options })}>{ format!("Export {part}") }</button>
                }
            </div>
        },
        _ => html! { <div><p class="aside">{ "Working…" }</p></div> },
    }
}

fn buttons(name: String, file: Option<Rc<File>>, remark: &UseStateHandle<&'static str>) -> Html {
    let download = {
        let file = file.clone();
        let remark = remark.setter();
        move |_| {
            let (Some(file), name, remark) = (file.clone(), name.clone(), remark.clone()) else { return };
            spawn_local(async move { remark.set(file.download(&name).await) });
        }
    };
    let copy = {
        let file = file.clone();
        let remark = remark.setter();
        move |_| {
            let (Some(file), remark) = (&file, remark.clone()) else { return };
            let copying =
                if file.format == Format::Png { files::copy_png(&file.text) } else { files::copy(&file.text) };
            let refusal = "The browser did not let the page copy. Use Download instead.";
            spawn_local(async move { remark.set(if copying.await { "Copied." } else { refusal }) });
        }
    };
    html! {
        <div class="row">
            <button class="strong" disabled={file.is_none()} onclick={download}>{ "Download" }</button>
            <button disabled={file.is_none()} onclick={copy}>{ "Copy" }</button>
            <span aria-live="polite">{ **remark }</span>
        </div>
    }
}

/// Such as `wcw-chart-12.svg`.
fn file_name(store: &Store, format: Format) -> String {
    let stem = store.file_stem();
    let tab = store.view.viewpoint.tab;
    let view = match tab {
        _ if tab.exports_steps(format) => "steps".into(),
        Tab::Chart | Tab::Graphs => format!("{}-{}", tab.title().to_lowercase(), store.step()),
        Tab::Fill => format.title().to_lowercase(),
        Tab::Compare => "growth".into(),
        Tab::Derivations => "derivation".into(),
        _ => tab.title().to_lowercase(),
    };
    format!("{stem}-{view}.{}", format.file_ending())
}
