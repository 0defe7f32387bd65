//! What each tab shows in the middle of the page.

use super::derivation::DerivationLayouts;
use super::{ShownRun, rank};
use crate::app::{Content, Tab, Viewpoint};
use crate::output::draw::derivation::forest::ForestLayout;
use crate::view::ForestView;

impl ShownRun {
    pub fn table(&mut self, viewpoint: &Viewpoint) -> Content {
        let current = self.step_number(viewpoint);
        let steps = self.steps(viewpoint);
        Content::Table(self.search.table(&self.run, &steps, &viewpoint.query, viewpoint.page, current))
    }

    pub fn derivation(&mut self, viewpoint: &Viewpoint) -> Content {
        let selected = self.selected_node(viewpoint);
        let steps = self.transport_steps(viewpoint);
        let derivation = self
            .tree
            .get(rank(&viewpoint.derivation_rank), |rank| self.run.tree_or_near_miss(rank).map(DerivationLayouts::new));
        match (derivation, viewpoint.size) {
            (Ok(derivation), Some(size)) => {
                let step =
                    viewpoint.step.filter(|_| viewpoint.tab != Tab::Replay && derivation.tree().near_miss.is_none());
                let growth = step.map(|number| self.run.growth(derivation.tree(), &steps, number)).unwrap_or_default();
                Content::Figure(derivation.draw(viewpoint, selected, &growth, size))
            }
            (Ok(_), None) => Content::Nothing(String::new()),
            (Err(reason), _) => Content::Nothing(reason.clone()),
        }
    }

    pub fn forest_grammar(&mut self) -> Content {
        let write = || match self.run.forest_grammar() {
            Ok((text, first)) => Content::Text(text.into(), Some(first.unwrap_or_default())),
            Err(reason) => Content::Nothing(reason.to_string()),
        };
        self.forest_grammar.get_or_insert_with(write).clone()
    }

    pub fn forest(&mut self, viewpoint: &Viewpoint) -> Content {
        self.show_weights(viewpoint);
        let entry = self.selected_entry(viewpoint);
        let node = self.selected_node(viewpoint);
        let tree = self
            .shown(viewpoint)
            .ok()
            .map(|tree| (tree.aspect(), viewpoint.side_size.map(|size| tree.draw_aside(node, size))));
        let (tree_aspect, tree) = tree.unwrap_or((1.0, None));
        let key = (rank(&viewpoint.derivation_rank), viewpoint.levels, viewpoint.opened.clone());
        let forest = self.forest.get(key, |(rank, levels, opened)| {
            let taken = self.run.steps_of(rank)?;
            let view = self.run.forest_view(*levels, opened, &taken).ok_or_else(String::new)?;
            Ok((ForestLayout::new(view), taken))
        });
        let (layout, size) = match (forest, viewpoint.size) {
            (Ok((layout, _)), Some(size)) => (layout, size),
            (Ok(_), None) => return Content::Nothing(String::new()),
            (Err(reason), _) => return Content::Nothing(reason.clone()),
        };
        let ForestView { levels, has_closed, is_full, .. } = layout.view;
        let is_wide = *self.is_forest_wide.get_or_insert(layout.aspect() * tree_aspect > 1.0);
        Content::Forest {
            forest: layout.draw(entry, viewpoint.camera_mode, size),
            tree,
            levels,
            has_closed: has_closed && !is_full,
            is_wide,
        }
    }
}
