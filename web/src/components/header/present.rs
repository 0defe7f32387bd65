//! The bar at the top while the page is presented, with the QR code of the link.

use mildly::internal::base::text::{clip, grouped};
use mildly::internal::output::export::text;
use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use crate::browser::{address, settings};
use crate::components::widgets::{act, icon, use_store};
use crate::state::WindowAction;

/// The most bytes that a QR code holds.
const MAX_BYTES: usize = 2_953;
/// The blank modules round a code.
const MARGIN: i32 = 4;

#[component]
pub fn PresentBar() -> Html {
    let store = use_store();
    let is_open = use_state(|| false);
    let ontoggle = {
        let is_open = is_open.setter();
        move |event: Event| {
            is_open.set(event.target_unchecked_into::<web_sys::Element>().matches(":popover-open") == Ok(true))
        }
    };
    let verdict = store
        .run
        .status
        .summary
        .as_ref()
        .filter(|_| !store.run.status.is_outdated)
        .map(text::verdict)
        .unwrap_or_default();
    // A long sentence needs the bar more than the counts do.
    let parts =
        if store.document.input.sentence.len() > 40 { verdict.len().min(1) } else { verdict.len().saturating_sub(2) };
    let public = settings::public_address();
    html! {
        <header class="present">
            <code>{ store.document.input.sentence.chars().take(200).collect::<String>() }</code>
            <span class="spacer">{ clip(&verdict[..parts].join(" · ")).into_owned() }</span>
            { icon::button(icon::THEME, "Switch between light and dark", Callback::from(|_| settings::toggle_theme())) }
            <button popovertarget="qr">{ icon::icon(icon::QR) }{ "QR code" }</button>
            <button onclick={act(&store, || WindowAction::Present(false))}>{ "Leave" }</button>
            <div id="qr" class="menu" popover="auto" {ontoggle}>
                if *is_open {
                    { qr_code(&(address::shared_base(&public) + &store.fragment())) }
                    if address::is_local() && public.trim().is_empty() {
                        <p class="caution">{ "This is a local address, so others cannot open it. Under Share, name a public copy." }</p>
                    }
                }
            </div>
        </header>
    }
}

fn qr_code(link: &str) -> Html {
    let Some(code) =
        (link.len() <= MAX_BYTES).then(|| QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok()).flatten()
    else {
        let length = grouped(link.len());
        let most = grouped(MAX_BYTES);
        return html! { <p class="caution">{ format!("This link is too long for a QR code: it has {length} characters, and a code holds {most}. Use Share, or a shorter grammar.") }</p> };
    };
    let modules =
        (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y))).filter(|&(x, y)| code.get_module(x, y));
    let path: String = modules.map(|(x, y)| format!("M{} {}h1v1h-1z", x + MARGIN, y + MARGIN)).collect();
    let side = code.size() + 2 * MARGIN;
    html! { <svg role="img" aria-label="QR code of the link" data-link={link.to_owned()} viewBox={format!("0 0 {side} {side}")}><path d={path} /></svg> }
}
