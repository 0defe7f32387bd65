//! One derivation, with the layouts of it that have been asked for.

use std::cell::OnceCell;

use crate::app::{Tab, Viewpoint};
use crate::output::draw::derivation::ccg_lines::CcgLinesLayout;
use crate::output::draw::derivation::net::NetLayout;
use crate::output::draw::derivation::sequents::SequentLayout;
use crate::output::draw::derivation::tag_trees::TagTreesLayout;
use crate::output::draw::derivation::tree::TreeLayout;
use crate::output::draw::{CameraMode, Figure, Size};
use crate::view::{Net, Notation, Tree};

pub struct DerivationLayouts {
    plain: TreeLayout,
    /// Without meanings, and with them.
    ccg_lines: [OnceCell<CcgLinesLayout>; 2],
    tag_trees: OnceCell<TagTreesLayout>,
    net: OnceCell<NetLayout>,
    sequents: OnceCell<SequentLayout>,
}

impl DerivationLayouts {
    pub fn new(tree: Tree) -> DerivationLayouts {
        DerivationLayouts {
            plain: TreeLayout::new(tree),
            ccg_lines: Default::default(),
            tag_trees: OnceCell::new(),
            net: OnceCell::new(),
            sequents: OnceCell::new(),
        }
    }

    pub fn tree(&self) -> &Tree {
        &self.plain.tree
    }

    pub fn draw(&self, viewpoint: &Viewpoint, selected: Option<usize>, size: Size) -> Figure {
        let tree = self.tree();
        let camera_mode = viewpoint.camera_mode;
        match (&tree.net, viewpoint.tab) {
            (Some(_), Tab::Sequents) => {
                self.sequents.get_or_init(|| SequentLayout::new(tree)).draw(tree, camera_mode, size)
            }
            (Some(net), _) => self.net_layout(net).draw(net, camera_mode, size),
            _ if !tree.instances.is_empty() => {
                let replay = (viewpoint.tab == Tab::Replay).then_some(viewpoint.replayed as usize);
                self.tag_trees.get_or_init(|| TagTreesLayout::new(tree)).draw(
                    tree,
                    replay,
                    viewpoint.is_moving,
                    selected,
                    camera_mode,
                    size,
                )
            }
            _ if tree.notation == Notation::Slashes && viewpoint.tab != Tab::Tree => {
                let ccg_lines = self.ccg_lines[usize::from(viewpoint.shows_meanings)]
                    .get_or_init(|| CcgLinesLayout::new(tree, viewpoint.shows_meanings));
                ccg_lines.draw(tree, selected, camera_mode, size)
            }
            _ => self.plain.draw(selected, camera_mode, size),
        }
    }

    /// As it is shown beside the forest.
    pub fn draw_aside(&self, selected: Option<usize>, size: Size) -> Figure {
        match &self.tree().net {
            Some(net) => self.net_layout(net).draw(net, CameraMode::Fit, size),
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
