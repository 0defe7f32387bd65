//! How a derived tree is put together from elementary trees.

use serde::{Deserialize, Serialize};

use crate::base::text::clip;
use crate::prose;
use crate::view::{Fragment, Prose, Tree};

/// A node of one use of an elementary tree.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    /// An index into [`Tree::grafts`].
    pub graft: usize,
    /// Its Gorn address.
    pub address: String,
}

/// One use of an elementary tree: a node of the derivation tree.
#[derive(Clone, Debug, PartialEq)]
pub struct Graft {
    pub name: String,
    pub line: u32,
    /// Where it goes in. The first has no host.
    pub host: Option<Origin>,
    /// The nodes of the derived tree that its root and its foot have become.
    pub root: usize,
    pub foot: Option<usize>,
}

impl Graft {
    pub fn operation(&self) -> &'static str {
        match (&self.host, self.foot) {
            (None, _) => "start",
            (_, None) => "substitution",
            (_, Some(_)) => "adjunction",
        }
    }
}

/// How far a replay has come.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replay {
    /// How many substitutions and adjunctions are done, and how many there are.
    pub done: u32,
    pub total: u32,
    pub title: String,
    pub text: Prose,
}

impl Tree {
    /// `grow #2`: a use of a tree by its number, since one tree can be used many times.
    pub fn graft_name(&self, graft: usize) -> String {
        format!("{} #{}", clip(&self.grafts[graft].name), graft + 1)
    }

    /// For each graft, those that go into it.
    pub fn guests(&self) -> Vec<Vec<usize>> {
        let mut guests = vec![Vec::new(); self.grafts.len()];
        for (index, graft) in self.grafts.iter().enumerate() {
            graft.host.iter().for_each(|host| guests[host.graft].push(index));
        }
        guests
    }

    /// The derived tree as it is when the grafts up to `last` are in: each node of it, with its parent among those.
    ///
    /// The nodes of a later auxiliary tree are skipped, which lifts what hangs under its foot back up. Of a later
    /// initial tree, the root stands for the site.
    pub fn after_graft(&self, last: usize) -> Vec<(usize, Option<usize>)> {
        let is_awaited =
            |graft: &&Graft| graft.foot.is_none() && graft.host.as_ref().is_some_and(|host| host.graft <= last);
        let mut is_shown: Vec<bool> =
            self.nodes.iter().map(|node| node.origin.as_ref().is_some_and(|own| own.graft <= last)).collect();
        self.grafts.iter().skip(last + 1).filter(is_awaited).for_each(|graft| is_shown[graft.root] = true);
        let (mut shown, mut parents) = (Vec::new(), vec![None; self.nodes.len()]);
        for (index, node) in self.nodes.iter().enumerate() {
            let parent = if is_shown[index] { Some(shown.len()) } else { parents[index] };
            shown.extend(is_shown[index].then_some((index, parents[index])));
            node.children.iter().for_each(|&child| parents[child] = parent);
        }
        shown
    }

    pub fn replay(&self, done: u32) -> Replay {
        let total = self.grafts.len() as u32 - 1;
        let (done, code) = (done.min(total), |graft| Fragment::code(self.graft_name(graft)));
        let (own, graft) = (code(done as usize), &self.grafts[done as usize]);
        let label = Fragment::code(clip(&self.nodes[graft.root].label));
        let (title, mut text) = match (&graft.host, graft.foot) {
            (None, _) => (
                "Start",
                prose!(
                    "A derivation starts with an initial tree, which is one without a foot `*`. Here that is {}. Other trees then go into it.",
                    own
                ),
            ),
            (Some(host), None) => (
                "Substitute",
                prose!(
                    "The site {} at address {} of {} is replaced by the initial tree {}.",
                    Fragment::code(format!("{}↓", clip(&self.nodes[graft.root].label))),
                    Fragment::code(clip(&host.address)),
                    code(host.graft),
                    own
                ),
            ),
            (Some(host), Some(_)) => (
                "Adjoin",
                prose!(
                    "A tree with a foot can adjoin at a node that has its label. The subtree at {}, address {} of {}, is cut \
                     out, and {} takes its place. The subtree, outlined here, then hangs at that tree's foot `*`. So the new \
                     tree's words go before and after whatever the subtree has.",
                    label,
                    Fragment::code(clip(&host.address)),
                    code(host.graft),
                    own
                ),
            ),
        };
        text.extend(prose!(if done == total {
            " The tree is complete."
        } else if done == 0 {
            " Press Play, or the right arrow key."
        } else {
            ""
        }));
        Replay { done, total, title: title.into(), text }
    }

    /// Where a node of the derived tree comes from.
    pub fn describe_origin(&self, node: usize) -> Option<Prose> {
        let Origin { graft, address } = self.nodes[node].origin.as_ref()?;
        let code = |graft| Fragment::code(self.graft_name(graft));
        let mut text = prose!("It is the node at address {} of {}.", Fragment::code(clip(address)), code(*graft));
        if let Some(host) = &self.grafts[*graft].host {
            let verb = Fragment::text(if self.grafts[*graft].foot.is_some() { "adjoined" } else { "substituted" });
            text.extend(prose!(
                " That tree is {} at address {} of {}.",
                verb,
                Fragment::code(clip(&host.address)),
                code(host.graft)
            ));
        }
        if let Some(above) = self.grafts.iter().position(|other| other.foot == Some(node)) {
            text.extend(prose!(" {} has adjoined at this node, which now stands at its foot.", code(above)));
        }
        Some(text)
    }
}
