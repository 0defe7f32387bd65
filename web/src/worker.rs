//! The worker: runs a [`Session`] in short turns, so that messages from the page get in between.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::{Date, Uint8Array};
use mildly::internal::app::session::{Reply, Request, Session, WorkerMessage, decode, encode};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

const TURN_MS: f64 = 12.0;
const PROGRESS_MS: f64 = 200.0;

struct Worker {
    scope: DedicatedWorkerGlobalScope,
    session: RefCell<Session>,
    /// A message to itself starts the next turn. Browsers would delay a timer by 4 ms.
    alarm: MessageChannel,
    is_awake: Cell<bool>,
    last_message: Cell<f64>,
}

pub fn start() {
    let worker = Rc::new(Worker {
        scope: js_sys::global().unchecked_into(),
        session: RefCell::default(),
        alarm: MessageChannel::new().unwrap_throw(),
        is_awake: Cell::new(false),
        last_message: Cell::new(0.0),
    });
    let listener = worker.clone();
    let sleeper = worker.clone();
    EventListener::new(&worker.scope, "message", move |event| listener.receive(event.unchecked_ref())).forget();
    EventListener::new(&worker.alarm.port2(), "message", move |_| sleeper.take_turn()).forget();
    worker.alarm.port2().start();
    // The first answer tells the page that the worker is listening.
    worker.post(Vec::new());
}

impl Worker {
    fn receive(&self, event: &MessageEvent) {
        let requests: Vec<Request> = decode(&Uint8Array::new(&event.data()).to_vec());
        for request in requests {
            self.session.borrow_mut().receive(request);
        }
        self.wake();
    }

    fn wake(&self) {
        if !self.is_awake.replace(true) {
            self.alarm.port1().post_message(&JsValue::NULL).unwrap_throw();
        }
    }

    fn take_turn(&self) {
        self.is_awake.set(false);
        let start = Date::now();
        let mut is_busy = true;
        while is_busy && Date::now() - start < TURN_MS {
            is_busy = self.session.borrow_mut().work();
        }
        let is_due = Date::now() - self.last_message.get() >= PROGRESS_MS;
        let replies = self.session.borrow_mut().replies(is_due || !is_busy);
        // Even an empty answer shows that the worker is alive.
        if !replies.is_empty() || is_due || !is_busy {
            self.post(replies);
        }
        if is_busy {
            self.wake();
        }
    }

    fn post(&self, replies: Vec<Reply>) {
        let message: WorkerMessage = (self.session.borrow().revision(), replies);
        self.scope.post_message(&Uint8Array::from(&encode(&message)[..])).unwrap_throw();
        self.last_message.set(Date::now());
    }
}
