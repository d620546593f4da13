//! Everything that can be asked of the app, by the part that carries it out.

use super::editor::EditorAction;
use super::instruments::InstrumentsAction;
use super::lessons::LessonsAction;
use super::library::LibraryAction;
use super::measuring::MeasuringAction;
use super::messages::MessagesAction;
use super::notices::NoticesAction;
use super::playback::PlaybackAction;
use super::practice::PracticeAction;
use super::recorder::RecorderAction;
use super::settings::SettingsAction;
use super::sounds::SoundsAction;

macro_rules! actions {
    ($($part:ident($action:ty)),+ $(,)?) => {
        pub enum Action {
            $($part($action)),+
        }

        $(impl From<$action> for Action {
            fn from(action: $action) -> Self {
                Self::$part(action)
            }
        })+
    };
}

actions! {
    Editor(EditorAction),
    Playback(PlaybackAction),
    Practice(PracticeAction),
    Recorder(RecorderAction),
    Library(LibraryAction),
    Sounds(SoundsAction),
    Instruments(InstrumentsAction),
    Messages(MessagesAction),
    Measuring(MeasuringAction),
    Lessons(LessonsAction),
    Notices(NoticesAction),
    Settings(SettingsAction),
}
