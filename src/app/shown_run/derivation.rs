//! One derivation, with the layouts of it that have been asked for.

use std::cell::OnceCell;

use crate::app::{Look, Tab};
use crate::output::draw::derivation::ccg_lines::Ladder;
use crate::output::draw::derivation::net::NetLayout;
use crate::output::draw::derivation::sequents::SequentLayout;
use crate::output::draw::derivation::tag_trees::GraftLayout;
use crate::output::draw::derivation::tree::TreeLayout;
use crate::output::draw::{Aim, Figure, Size};
use crate::view::{Net, Notation, Tree};

pub struct Derivation {
    plain: TreeLayout,
    /// Without meanings, and with them.
    ladders: [OnceCell<Ladder>; 2],
    grafts: OnceCell<GraftLayout>,
    net: OnceCell<NetLayout>,
    sequents: OnceCell<SequentLayout>,
}

impl Derivation {
    pub fn new(tree: Tree) -> Derivation {
        let (ladders, grafts, net, sequents) = Default::default();
        Derivation { plain: TreeLayout::new(tree), ladders, grafts, net, sequents }
    }

    pub fn tree(&self) -> &Tree {
        &self.plain.tree
    }

    pub fn draw(&self, look: &Look, selected: Option<usize>, size: Size) -> Figure {
        let (tree, aim) = (self.tree(), look.aim);
        match (&tree.net, look.tab) {
            (Some(_), Tab::Sequents) => self.sequents.get_or_init(|| SequentLayout::new(tree)).draw(tree, aim, size),
            (Some(net), _) => self.net_layout(net).draw(net, aim, size),
            _ if !tree.grafts.is_empty() => {
                let replay = (look.tab == Tab::Replay).then_some(look.replayed as usize);
                self.grafts.get_or_init(|| GraftLayout::new(tree)).draw(
                    tree,
                    replay,
                    look.is_moving,
                    selected,
                    aim,
                    size,
                )
            }
            _ if tree.notation == Notation::Slashes && look.tab != Tab::Tree => {
                let ladder = self.ladders[usize::from(look.shows_meanings)]
                    .get_or_init(|| Ladder::new(tree, look.shows_meanings));
                ladder.draw(tree, selected, aim, size)
            }
            _ => self.plain.draw(selected, aim, size),
        }
    }

    /// As it is shown beside the forest.
    pub fn draw_aside(&self, selected: Option<usize>, size: Size) -> Figure {
        match &self.tree().net {
            Some(net) => self.net_layout(net).draw(net, Aim::Fit, size),
            None => self.plain.draw_most(selected, size),
        }
    }

    /// That figure's width over its height.
    pub fn aspect(&self) -> f64 {
        let of_net = self.tree().net.as_ref().map(|net| self.net_layout(net).bounds);
        of_net.map_or(self.plain.aspect(), |bounds| bounds.width() / bounds.height())
    }

    fn net_layout(&self, net: &Net) -> &NetLayout {
        self.net.get_or_init(|| NetLayout::new(net, true, 1))
    }
}
