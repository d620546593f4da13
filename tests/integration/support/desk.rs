//! The real window's contents, with mock devices, worked as a person would.

use super::mock::{MockAudio, MockMidi};
use egui::{Event, Key, Modifiers, Pos2, Rect};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use midiloupe::app::job::Job;
use midiloupe::app::settings::{RecordOptions, Settings, SettingsAction};
use midiloupe::app::{Action, App, Surroundings};
use midiloupe::language::Language;
use midiloupe::ports::{MidiSystem, Ports};
use midiloupe::ui::{Window, theme};
use parking_lot::Mutex;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Only a bound for a test that fails; nothing is timed by it.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Desk {
    pub window: Harness<'static, Window>,
    pub midi: Arc<MockMidi>,
    pub audio: Arc<MockAudio>,
    pub folder: Arc<tempfile::TempDir>,
    /// What the next file dialog returns; `None` is a system that has no dialogs.
    pub chosen: Arc<Mutex<Option<Vec<PathBuf>>>>,
}

pub struct Text {
    pub words: String,
    /// Neither cut short nor scrolled away.
    pub is_whole: bool,
    /// By an ellipsis, or by its panel's side.
    pub is_cut_short: bool,
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Desk {
    /// With "Keys" and "Drums" plugged in, and fresh settings.
    pub fn new() -> Self {
        let midi = Arc::new(MockMidi::default());
        ["Midi Through Port-0", "Keys", "Drums"].iter().for_each(|name| midi.plug(name));
        Self::at(Arc::new(tempfile::tempdir().unwrap()), midi.clone(), midi, Arc::default())
    }

    pub fn at(
        folder: Arc<tempfile::TempDir>,
        system: Arc<dyn MidiSystem>,
        midi: Arc<MockMidi>,
        audio: Arc<MockAudio>,
    ) -> Self {
        Self::on_system(folder, system, midi, audio, Language::default())
    }

    /// With fresh settings, on a system that speaks it.
    pub fn speaking(language: Language) -> Self {
        let midi = Arc::new(MockMidi::default());
        midi.plug("Keys");
        Self::on_system(Arc::new(tempfile::tempdir().unwrap()), midi.clone(), midi, Arc::default(), language)
    }

    fn on_system(
        folder: Arc<tempfile::TempDir>,
        system: Arc<dyn MidiSystem>,
        midi: Arc<MockMidi>,
        audio: Arc<MockAudio>,
        language: Language,
    ) -> Self {
        let chosen = Arc::new(Mutex::new(None::<Vec<PathBuf>>));
        let theirs = chosen.clone();
        let surroundings = Surroundings {
            ports: Ports::new(system, audio.clone()),
            dialogs: Box::new(move |_, wake| theirs.lock().take().map(|paths| Job::spawn(wake, |_| paths))),
            folder: Some(folder.path().to_owned()),
            language,
        };
        let window = Window::new(App::new(surroundings, Arc::new(|| {})).unwrap());
        let builder = Harness::builder()
            .with_size(theme::WINDOW)
            .with_step_dt(0.02)
            .allow_missing_glyphs()
            .with_context_setup(theme::install);
        Self {
            window: builder.build_ui_state(|ui, window: &mut Window| window.show(ui), window),
            midi,
            audio,
            folder,
            chosen,
        }
    }

    /// Sends the song to "Drums" as well as the synth.
    pub fn wired() -> Self {
        let mut desk = Self::new();
        desk.click("Sound").click("Drums").key(Key::Escape);
        desk
    }

    pub fn quit(&mut self) {
        let (audio, is_done) = (self.audio.clone(), std::sync::atomic::AtomicBool::new(false));
        std::thread::scope(|scope| {
            scope.spawn(|| {
                while !is_done.load(std::sync::atomic::Ordering::Relaxed) {
                    audio.pull();
                    std::thread::yield_now();
                }
            });
            self.app().finish();
            is_done.store(true, std::sync::atomic::Ordering::Relaxed);
        });
    }

    pub fn restart(mut self) -> Self {
        self.quit();
        drop(self.window);
        Self::at(self.folder, self.midi.clone(), self.midi, Arc::default())
    }

    pub fn app(&mut self) -> &mut App {
        &mut self.window.state_mut().app
    }

    pub fn settings(&mut self) -> &Settings {
        self.app().settings()
    }

    pub fn perform(&mut self, action: impl Into<Action>) -> &mut Self {
        self.app().perform(action);
        self
    }

    pub fn record_with(&mut self, change: impl FnOnce(&mut RecordOptions)) -> &mut Self {
        let mut options = self.settings().record;
        change(&mut options);
        self.perform(SettingsAction::Record(options))
    }

    /// For the first input.
    pub fn obey_machine_control(&mut self) -> &mut Self {
        let mut input = self.settings().inputs[0].clone();
        input.options.machine_control = true;
        self.perform(SettingsAction::Input(input))
    }

    pub fn resize(&mut self, width: f32, height: f32) -> &mut Self {
        self.window.set_size(egui::vec2(width, height));
        self.steps(3)
    }

    pub fn alt(&mut self, key: Key) -> &mut Self {
        self.key_with(Modifiers::ALT, key)
    }

    pub fn steps(&mut self, count: usize) -> &mut Self {
        self.audio.pull();
        self.window.run_steps(count);
        self
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, mut is_so: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_so(self.steps(1)) {
            if start.elapsed() > PATIENCE {
                panic!("never came about: {what}\nrows: {:#?}\nnotices: {:?}", self.rows(), self.app().notices().all());
            }
            std::thread::sleep(Duration::from_millis(3));
        }
        self
    }

    /// The rows in view, of every list.
    pub fn rows(&self) -> Vec<String> {
        self.window.query_all_by_role(egui::Role::ListItem).filter_map(|node| node.accesskit_node().label()).collect()
    }

    /// The texts that are painted in `area`, with their left edges: for what has no control of its own.
    pub fn painted(&self, area: Rect) -> Vec<(String, f32)> {
        let text = |clipped: &egui::epaint::ClippedShape| match &clipped.shape {
            egui::Shape::Text(text) if area.contains(text.visual_bounding_rect().center()) => {
                Some((text.galley.text().to_owned(), text.pos.x))
            }
            _ => None,
        };
        self.window.output().shapes.iter().filter_map(text).collect()
    }

    pub fn texts(&self) -> Vec<Text> {
        let text = |clipped: &egui::epaint::ClippedShape| {
            let egui::Shape::Text(text) = &clipped.shape else { return None };
            let (rect, room) = (text.visual_bounding_rect(), clipped.clip_rect.expand(1.0));
            Some(Text {
                words: text.galley.text().to_owned(),
                is_whole: room.contains_rect(rect) && !text.galley.elided,
                is_cut_short: text.galley.elided || rect.left() < room.left() || rect.right() > room.right(),
            })
        };
        self.window.output().shapes.iter().filter_map(text).collect()
    }

    pub fn find(&self, text: &str) -> Option<Rect> {
        self.window.query_all_by_label_contains(text).next().map(|node| node.rect())
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.until(text, |desk| desk.find(text).is_some())
    }

    #[track_caller]
    pub fn gets(&mut self, device: &str, hex: &str) -> &mut Self {
        self.until(hex, |desk| desk.midi.received(device).iter().any(|message| message.starts_with(hex)))
    }

    /// The control of exactly this name, else one whose name contains it; the topmost if several.
    #[track_caller]
    pub fn rect(&mut self, name: &str) -> Rect {
        self.sees(name).steps(2);
        self.window
            .query_all_by_label(name)
            .rfind(|node| node.accesskit_node().role() != egui::Role::Label)
            .map(|node| node.rect())
            .or(self.find(name))
            .unwrap()
    }

    #[track_caller]
    pub fn click(&mut self, name: &str) -> &mut Self {
        let centre = self.rect(name).center();
        self.drag(&[centre])
    }

    /// As a screen reader would, so that it need not be scrolled into view.
    #[track_caller]
    pub fn press(&mut self, name: &str) -> &mut Self {
        self.sees(name).window.get_by_label(name).click_accesskit();
        self.steps(2)
    }

    /// Moves and presses in one frame, so that the press meets the layout that was last seen: a
    /// notice or a new port can shift it at any time.
    pub fn pointer(&mut self, pos: Pos2, pressed: Option<bool>) -> &mut Self {
        let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
        let press = pressed.map(|pressed| Event::PointerButton { pos, button, pressed, modifiers });
        self.window.input_mut().events.extend([Event::PointerMoved(pos)].into_iter().chain(press));
        self.steps(1)
    }

    pub fn drag(&mut self, path: &[Pos2]) -> &mut Self {
        self.pointer(path[0], Some(true));
        for point in &path[1..] {
            self.pointer(*point, None);
        }
        self.pointer(path[path.len() - 1], Some(false)).steps(2)
    }

    pub fn key(&mut self, key: Key) -> &mut Self {
        self.window.key_press(key);
        self.steps(2)
    }

    pub fn key_with(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.window.key_press_modifiers(modifiers, key);
        self.steps(2)
    }

    pub fn command(&mut self, key: Key) -> &mut Self {
        self.key_with(Modifiers::COMMAND, key)
    }

    pub fn command_shift(&mut self, key: Key) -> &mut Self {
        self.key_with(Modifiers::COMMAND | Modifiers::SHIFT, key)
    }

    /// The events of one of the open song's tracks.
    pub fn listed(&mut self, track: usize) -> Vec<String> {
        super::listed(self.app().editor().song(), track)
    }

    pub fn event(&mut self, event: Event) -> &mut Self {
        self.window.event(event);
        self.steps(2)
    }

    /// Replaces what a field holds.
    #[track_caller]
    pub fn fill(&mut self, name: &str, text: &str) -> &mut Self {
        self.click(name).command(Key::A).event(Event::Text(text.to_owned())).key(Key::Enter)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        path
    }

    pub fn drop_files(&mut self, paths: &[PathBuf]) -> &mut Self {
        self.window.input_mut().dropped_files = paths.iter().map(|path| Arc::new(Dropped(path.clone())) as _).collect();
        self.steps(1).until("the load ends", |desk| desk.app().library().busy().is_empty())
    }

    pub fn open(&mut self, name: &str, bytes: &[u8]) -> &mut Self {
        let path = self.write(name, bytes);
        self.drop_files(&[path])
    }

    pub fn will_choose(&mut self, path: &Path) -> &mut Self {
        *self.chosen.lock() = Some(vec![path.to_owned()]);
        self
    }
}
