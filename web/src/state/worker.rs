//! What is asked of the worker, what it answers, and what happens when it dies.

use std::rc::Rc;

use mildly::internal::app::session::{Reply, Request};
use mildly::internal::app::{Found, Tab};
use mildly::internal::output::export::Order;
use yew::AttrValue;

use super::State;

/// How often the worker may die on one input before the page stops restarting it.
const MAX_DEATHS: u32 = 2;

impl State {
    pub(super) fn ask(&mut self, request: Request) {
        self.errand = Some((self.errand.as_ref().map_or(0, |(number, _)| number + 1), request));
    }

    pub(super) fn hear(&mut self, reply: Reply) {
        match reply {
            Reply::Grammar(grammar) => self.grammar = Rc::new(grammar),
            Reply::Tokens(tokens) => self.tokens = Rc::new(tokens),
            Reply::Trees(trees) => self.trees = Rc::new(trees),
            Reply::Status(status) => {
                self.frame.take_if(|_| status.summary.is_none());
                self.status = Rc::new(status);
            }
            Reply::Checks(checks) => self.checks = Rc::new(checks),
            Reply::Samples(samples) => self.samples = Some(samples.into()),
            Reply::Facts(visit, facts) => self.learn(visit, facts),
            Reply::Frame(frame) => self.frame = Some(frame.into()),
            Reply::Exported(order, file) => {
                self.awaited_export.take_if(|awaited| *awaited == order);
                self.exported = Some(Rc::new((order, file)));
            }
            Reply::Found(found) => self.go_to_found(found),
        }
    }

    fn go_to_found(&mut self, Found { step, selection, derivation_rank, problem }: Found) {
        // The user may have moved on while the run was going.
        if let Some((_, number)) = step.filter(|&(asked, _)| self.look.step == Some(asked)) {
            self.look.step = Some(number);
        }
        if let Some(rank) = derivation_rank {
            self.show_tab(if self.look.tab.in_bar() == Tab::Derivations { self.look.tab } else { Tab::Derivations });
            self.show_derivation(rank);
        }
        if selection.is_some() && selection != self.look.selection {
            self.select(selection);
        }
        self.notice = problem.map(AttrValue::from).or(self.notice.take());
        self.bookmark = None;
    }

    pub(super) fn export(&mut self, order: Option<Order>) {
        (self.exported, self.transport.is_playing) = (None, self.transport.is_playing && order.is_none());
        self.awaited_export = order.filter(|_| self.worker.is_some());
        match order {
            Some(order) if self.worker.is_none() => self.fail_export(order, "The parser has stopped on this input."),
            Some(order) => self.ask(Request::Export(order)),
            None => {}
        }
    }

    fn fail_export(&mut self, order: Order, reason: &str) {
        self.exported = Some(Rc::new((order, Err(reason.to_owned().into()))));
    }

    pub(super) fn bury_worker(&mut self) {
        self.transport.is_playing = false;
        // The next worker is not given the export that may have ended this one. Only the dialog says so: a notice
        // would resize the figure, and with that ask for the export again.
        if let Some(order) = self.awaited_export.take() {
            self.fail_export(order, "The parser stopped while it made this export, perhaps for want of memory.");
            self.worker = self.worker.map(|number| number + 1);
            return;
        }
        self.deaths += 1;
        self.worker = self.worker.filter(|_| self.deaths < MAX_DEATHS).map(|number| number + 1);
        self.notice =
            self.worker.map(|_| "The parser stopped unexpectedly and was restarted. Your text is unchanged.".into());
    }

    pub(super) fn revive_worker(&mut self) {
        (self.worker, self.deaths) = (self.worker.or(Some(0)), 0);
    }
}
