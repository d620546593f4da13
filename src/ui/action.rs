//! What a view, a menu or a key asks for. A view changes nothing but its own state; it puts these in a
//! list, which the window carries out once the frame is laid out.

use super::commands::Command;
use crate::app;

pub enum Action {
    App(app::Action),
    /// What a menu entry stands for, which may be the window's own business.
    Command(Command),
}

impl<T: Into<app::Action>> From<T> for Action {
    fn from(action: T) -> Self {
        Self::App(action.into())
    }
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

#[derive(Default)]
pub struct Actions(Vec<Action>);

impl Actions {
    pub fn push(&mut self, action: impl Into<Action>) {
        self.0.push(action.into());
    }

    /// Lets controls work on a copy of `value`, and asks for the copy if they have changed it.
    pub fn edit<T: Clone + PartialEq, A: Into<Action>, R>(
        &mut self,
        value: &T,
        action: impl FnOnce(T) -> A,
        controls: impl FnOnce(&mut T) -> R,
    ) -> R {
        let mut copy = value.clone();
        let result = controls(&mut copy);
        if copy != *value {
            self.push(action(copy));
        }
        result
    }

    pub(super) fn take(&mut self) -> Vec<Action> {
        std::mem::take(&mut self.0)
    }
}
