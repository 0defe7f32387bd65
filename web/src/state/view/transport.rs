//! Moving through the trace, or through the replay of a derivation while that is in view.

use mildly::internal::app::Tab;
use mildly::internal::view::{Replay, Stops};

use crate::state::State;

/// Each speed's name, and the milliseconds that it stays on a step.
pub const SPEEDS: [(&str, u32); 5] = [("½×", 3_000), ("1×", 1_500), ("2×", 750), ("5×", 300), ("30×", 50)];

/// How long a new entry takes to come in, as the style sheet has it.
const MOTION_MILLISECONDS: u32 = 280;

/// How far "next" and "back" go.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Stride {
    #[default]
    Step,
    Cell,
    Pointer,
}

impl Stride {
    pub const ALL: [(Stride, &str); 3] =
        [(Stride::Step, "by step"), (Stride::Cell, "by cell"), (Stride::Pointer, "by pointer")];
}

#[derive(Clone, Copy)]
pub enum Move {
    First,
    Back,
    Next,
    Last,
    To(u32),
    /// To the nearest step at which the transport stops.
    Near(u32),
    /// Like `Next`, but it is the clock that asks.
    Play,
}

#[derive(Clone, Copy)]
pub struct Transport {
    pub is_playing: bool,
    pub stride: Stride,
    /// An index into [`SPEEDS`].
    pub speed: usize,
}

impl Default for Transport {
    fn default() -> Self {
        Transport { is_playing: false, stride: Stride::Step, speed: 1 }
    }
}

impl State {
    pub fn replay(&self) -> Option<&Replay> {
        self.run.snapshot.as_ref()?.replay.as_ref().filter(|_| self.view.viewpoint.tab == Tab::Replay)
    }

    /// While it plays. A replay's step is in motion for over a second, so it stays longer.
    pub fn milliseconds_per_step(&self) -> Option<u32> {
        let stay = if self.view.viewpoint.tab == Tab::Replay { 2 } else { 1 };
        self.view.transport.is_playing.then_some(stay * SPEEDS[self.view.transport.speed].1)
    }

    pub fn last_step(&self) -> u32 {
        self.replay()
            .map(|replay| replay.total)
            .or(self.run.status.summary.as_ref().map(|summary| summary.steps))
            .unwrap_or(0)
    }

    pub fn step(&self) -> u32 {
        self.replay()
            .map(|_| self.view.viewpoint.replayed)
            .or(self.view.viewpoint.step)
            .or(self.run.snapshot.as_ref().map(|snapshot| snapshot.last))
            .unwrap_or(u32::MAX)
            .min(self.last_step())
    }

    fn stops(&self) -> Option<&Stops> {
        self.run.snapshot.as_ref()?.stops.as_ref().filter(|_| self.replay().is_none())
    }

    /// The first step after this one at which the transport stops.
    pub fn next_step(&self) -> Option<u32> {
        let now = self.step();
        self.stops().map_or((now < self.last_step()).then_some(now + 1), |stops| stops.after(now))
    }

    pub(in crate::state) fn go(&mut self, to: Move) {
        if self.view.viewpoint.tab.in_bar() == Tab::Compare
            || self.view.viewpoint.tab.is_by_hand()
            || self.view.viewpoint.tab == Tab::Replay && self.replay().is_none()
        {
            return self.view.transport.is_playing = false;
        }
        let now = self.step();
        let last = self.last_step();
        let (back, next) =
            match (self.view.transport.stride, self.run.snapshot.as_ref().filter(|_| self.replay().is_none())) {
                (Stride::Cell, Some(snapshot)) => snapshot.jumps.cell,
                (Stride::Pointer, Some(snapshot)) => snapshot.jumps.pointer,
                _ => (
                    self.stops().map_or(now.saturating_sub(1), |stops| stops.before(now)),
                    self.next_step().unwrap_or(now),
                ),
            };
        let step = match to {
            Move::First => 0,
            // An exercise is about the step after this one, so from its answer "next" stays here.
            Move::Next if self.teaching.practice.as_ref().is_some_and(|own| own.solved.is_some()) => now,
            Move::Back => back,
            Move::Next | Move::Play => next.max(now),
            Move::Last => last,
            Move::To(step) => step,
            Move::Near(step) => self.stops().map_or(step, |stops| stops.nearest(step)),
        };
        self.view.transport.is_playing &=
            matches!(to, Move::Play) && self.stops().map_or(step < last, |stops| stops.after(step).is_some());
        if self.replay().is_some() {
            self.view.viewpoint.replayed = step.min(last);
            self.view.viewpoint.is_moving = step == now + 1 && step <= last;
            self.select(None);
            return self.follow();
        }
        self.next_exercise();
        let is_hurried = self.milliseconds_per_step().is_some_and(|stay| stay < MOTION_MILLISECONDS);
        self.view.viewpoint.is_moving = matches!(to, Move::Next | Move::Play) && step > now && !is_hurried;
        self.view.viewpoint.step = Some(step.min(last)).filter(|_| !matches!(to, Move::Last));
        self.view.viewpoint.page = None;
        self.view.viewpoint.follows_selection = false;
        if self.view.viewpoint.selection.is_none() {
            self.view.viewpoint.detail_rank.clear();
        }
        self.follow();
    }

    pub(super) fn toggle_play(&mut self) {
        if self.view.transport.is_playing {
            self.view.transport.is_playing = false;
        } else {
            self.go(if self.next_step().is_none() { Move::First } else { Move::Next });
            self.view.transport.is_playing = self.next_step().is_some();
        }
    }
}
