//! What each tab shows in the middle of the page.

use super::derivation::DerivationLayouts;
use super::{ShownRun, rank};
use crate::app::{Content, Tab, Viewpoint};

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
}
