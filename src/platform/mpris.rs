//! MPRIS, through which a Linux desktop's media keys and controls reach a player.

use super::desktop::{Change, Desktop, PlayerRequest, Request};
use std::collections::HashMap;
use std::sync::Arc;
use zbus::blocking::connection::Builder;
use zbus::fdo::RequestNameFlags;
use zbus::interface;
use zbus::zvariant::{ObjectPath, Value};

const NAME: &str = "org.mpris.MediaPlayer2.midiloupe";
const PATH: &str = "/org/mpris/MediaPlayer2";
const PLAYER: &str = "org.mpris.MediaPlayer2.Player";
const MICROSECONDS: f64 = 1e6;

struct Program(Arc<Desktop>);

#[interface(name = "org.mpris.MediaPlayer2")]
impl Program {
    fn raise(&self) {
        self.0.post(Request::Raise);
    }

    fn quit(&self) {
        self.0.post(Request::Quit);
    }

    #[zbus(property)]
    fn can_raise(&self) -> bool {
        true
    }

    #[zbus(property)]
    fn can_quit(&self) -> bool {
        true
    }

    #[zbus(property)]
    fn has_track_list(&self) -> bool {
        false
    }

    #[zbus(property)]
    fn identity(&self) -> &str {
        "MIDI Loupe"
    }

    #[zbus(property)]
    fn desktop_entry(&self) -> &str {
        "midiloupe"
    }

    #[zbus(property)]
    fn supported_uri_schemes(&self) -> Vec<&str> {
        vec!["file"]
    }

    #[zbus(property)]
    fn supported_mime_types(&self) -> Vec<&str> {
        vec!["audio/midi", "audio/x-midi"]
    }
}

struct Player(Arc<Desktop>);

impl Player {
    fn ask(&self, request: PlayerRequest) {
        self.0.post(Request::Player(request));
    }

    fn track_id(&self) -> String {
        format!("/org/midiloupe/song/{}", self.0.now_playing().number)
    }

    /// All the properties that can change.
    fn facts(&self) -> HashMap<&'static str, Value<'static>> {
        HashMap::from([
            ("PlaybackStatus", self.playback_status().into()),
            ("Metadata", self.metadata().into()),
            ("Rate", self.rate().into()),
            ("Volume", self.volume().into()),
            ("CanGoNext", self.can_go_next().into()),
            ("CanGoPrevious", self.can_go_previous().into()),
        ])
    }
}

#[interface(name = "org.mpris.MediaPlayer2.Player")]
impl Player {
    fn play(&self) {
        self.ask(PlayerRequest::Play);
    }

    fn pause(&self) {
        self.ask(PlayerRequest::Pause);
    }

    fn play_pause(&self) {
        self.ask(PlayerRequest::PlayOrPause);
    }

    fn stop(&self) {
        self.ask(PlayerRequest::Stop);
    }

    fn next(&self) {
        self.ask(PlayerRequest::Next);
    }

    fn previous(&self) {
        self.ask(PlayerRequest::Previous);
    }

    fn seek(&self, offset: i64) {
        self.ask(PlayerRequest::SeekTo(self.0.playhead() + offset as f64 / MICROSECONDS));
    }

    /// One that is meant for an earlier song, or lies outside this one, is ignored.
    fn set_position(&self, track_id: ObjectPath<'_>, position: i64) {
        let seconds = position as f64 / MICROSECONDS;
        if track_id.as_str() == self.track_id() && (0.0..=self.0.now_playing().seconds).contains(&seconds) {
            self.ask(PlayerRequest::SeekTo(seconds));
        }
    }

    fn open_uri(&self, uri: &str) -> zbus::fdo::Result<()> {
        let path =
            super::path_of_url(uri).ok_or(zbus::fdo::Error::NotSupported("only file: addresses open".to_owned()))?;
        self.0.open(vec![path.into()]);
        Ok(())
    }

    #[zbus(property)]
    fn playback_status(&self) -> &'static str {
        match self.0.now_playing() {
            now if now.is_playing => "Playing",
            now if now.is_at_start => "Stopped",
            _ => "Paused",
        }
    }

    #[zbus(property)]
    fn metadata(&self) -> HashMap<&'static str, Value<'static>> {
        let now = self.0.now_playing();
        HashMap::from([
            ("mpris:trackid", ObjectPath::from_string_unchecked(self.track_id()).into()),
            ("mpris:length", ((now.seconds * MICROSECONDS) as i64).into()),
            ("xesam:title", now.title.into()),
        ])
    }

    #[zbus(property(emits_changed_signal = "false"))]
    fn position(&self) -> i64 {
        (self.0.playhead() * MICROSECONDS) as i64
    }

    #[zbus(property)]
    fn rate(&self) -> f64 {
        self.0.now_playing().speed
    }

    #[zbus(property)]
    fn set_rate(&self, rate: f64) {
        self.ask(if rate == 0.0 { PlayerRequest::Pause } else { PlayerRequest::Speed(rate) });
    }

    #[zbus(property)]
    fn minimum_rate(&self) -> f64 {
        0.1
    }

    #[zbus(property)]
    fn maximum_rate(&self) -> f64 {
        4.0
    }

    #[zbus(property)]
    fn volume(&self) -> f64 {
        self.0.now_playing().volume
    }

    #[zbus(property)]
    fn set_volume(&self, volume: f64) {
        if volume.is_finite() {
            self.ask(PlayerRequest::Volume(volume));
        }
    }

    #[zbus(property)]
    fn can_go_next(&self) -> bool {
        self.0.now_playing().has_next
    }

    #[zbus(property)]
    fn can_go_previous(&self) -> bool {
        self.0.now_playing().has_previous
    }

    #[zbus(property)]
    fn can_play(&self) -> bool {
        true
    }

    #[zbus(property)]
    fn can_pause(&self) -> bool {
        true
    }

    #[zbus(property)]
    fn can_seek(&self) -> bool {
        true
    }

    #[zbus(property)]
    fn can_control(&self) -> bool {
        true
    }
}

/// On a thread of its own. Without a session bus there are simply no media keys.
pub fn offer(desktop: Arc<Desktop>) {
    std::thread::spawn(move || serve(&desktop));
}

fn serve(desktop: &Arc<Desktop>) -> zbus::Result<()> {
    let changes = desktop.watch();
    let connection = Builder::session()?
        .serve_at(PATH, Program(desktop.clone()))?
        .serve_at(PATH, Player(desktop.clone()))?
        .build()?;
    if connection.request_name_with_flags(NAME, RequestNameFlags::DoNotQueue.into()).is_err() {
        connection.request_name(format!("{NAME}.instance{}", std::process::id()))?;
    }
    let player = Player(desktop.clone());
    for change in changes {
        match change {
            Change::Facts => {
                let body = (PLAYER, player.facts(), Vec::<&str>::new());
                connection.emit_signal(
                    None::<&str>,
                    PATH,
                    "org.freedesktop.DBus.Properties",
                    "PropertiesChanged",
                    &body,
                )?;
            }
            Change::Jumped => connection.emit_signal(None::<&str>, PATH, PLAYER, "Seeked", &player.position())?,
        }
    }
    Ok(())
}
