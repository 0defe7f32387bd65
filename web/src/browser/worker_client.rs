//! The page's end of the worker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use js_sys::Uint8Array;
use mildly::internal::app::session::{Request, WorkerMessage, decode, encode};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use super::host;

/// A worker that the browser ends for want of memory may say nothing. After this long a silence it counts as dead.
const PATIENCE_SECONDS: u32 = 10;
/// A grammar is read in one go, so a large one gets more time. A slow phone reads about this much in a second.
const BYTES_PER_SECOND: usize = 200_000;

struct Channel {
    worker: Worker,
    /// Requests from before the worker was listening.
    waiting: RefCell<Option<Vec<Request>>>,
    /// For how many seconds an answer has been due.
    silence: Cell<Option<u32>>,
    is_running: Cell<bool>,
    patience: Cell<u32>,
}

/// Dropping it ends the worker.
pub struct WorkerClient {
    channel: Rc<Channel>,
    _listeners: [EventListener; 2],
    _watchdog: Interval,
}

impl WorkerClient {
    pub fn start(on_replies: Callback<WorkerMessage>, on_death: Callback<()>) -> Result<WorkerClient, JsValue> {
        let worker = host::start_worker()?;
        let waiting = RefCell::new(Some(Vec::new()));
        let channel = Rc::new(Channel {
            worker,
            waiting,
            silence: Cell::new(None),
            is_running: Cell::new(false),
            patience: Cell::new(PATIENCE_SECONDS),
        });
        let listening = channel.clone();
        let watching = channel.clone();
        let on_error = on_death.clone();
        let on_message = move |event: &web_sys::Event| {
            listening.silence.set(None);
            if let Some(waiting) = listening.waiting.take() {
                return listening.post(&waiting);
            }
            on_replies.emit(decode(&Uint8Array::new(&event.unchecked_ref::<MessageEvent>().data()).to_vec()));
        };
        let watchdog = Interval::new(1_000, move || {
            // The worker may be waiting for the network.
            if host::is_rest_due() {
                return;
            }
            let is_due = watching.is_running.get() && watching.waiting.borrow().is_none();
            watching.silence.set(watching.silence.get().or(is_due.then_some(0)).map(|seconds| seconds + 1));
            if watching.silence.get() == Some(watching.patience.get()) {
                on_death.emit(());
            }
        });
        let listeners = [
            EventListener::new(&channel.worker, "message", on_message),
            EventListener::new(&channel.worker, "error", move |_| on_error.emit(())),
        ];
        Ok(WorkerClient { channel, _listeners: listeners, _watchdog: watchdog })
    }

    /// The requests arrive together, so the worker never acts on half of them.
    pub fn send(&self, requests: Vec<Request>) {
        if let Some(Request::Load { input, .. }) = requests.first() {
            let patience = PATIENCE_SECONDS + (input.grammar.len() / BYTES_PER_SECOND) as u32;
            self.channel.patience.set(patience.max(self.channel.patience.get()));
        }
        match self.channel.waiting.borrow_mut().as_mut() {
            Some(waiting) => waiting.extend(requests),
            None => self.channel.post(&requests),
        }
    }

    /// While a run is going, the worker owes progress even unasked.
    pub fn expect_progress(&self, is_running: bool) {
        self.channel.is_running.set(is_running);
    }
}

impl Channel {
    fn post(&self, requests: &[Request]) {
        self.worker.post_message(&Uint8Array::from(&encode(&requests)[..])).unwrap_throw();
        self.silence.set(self.silence.get().or(Some(0)));
    }
}

impl Drop for WorkerClient {
    fn drop(&mut self) {
        self.channel.worker.terminate();
    }
}
