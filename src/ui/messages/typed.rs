//! What a person has typed into Send, in the panel or in the classroom.

use crate::midi::style::{Radix, Style};
use crate::midi::text::{parse_hex, parse_printed};
use crate::midi::ump::join::Joiner;
use crate::midi::ump::translate;
use crate::midi::{Channel, whole_messages};
use crate::monitor::example::{self, Form, Item};
use crate::{language, tr};
use egui::{RichText, Ui};

/// The ends of the keys of a group and of a name, then hex in which `n` stands for the channel.
const PRESETS: &str = include_str!("../../../assets/presets.tsv");

#[derive(Default)]
pub struct Typed {
    pub bytes: Vec<u8>,
    pub items: Vec<Item>,
    /// What is wrong with it.
    pub refusal: Option<String>,
    messages: Vec<Vec<u8>>,
    radix: Radix,
    form: Form,
}

impl Typed {
    /// `before` is messages that the receiver has already had.
    pub fn read(text: &str, form: Form, before: &[u8], style: Style) -> Self {
        let refusal = |reason: String| Some(tr!("send-refused", reason));
        // A packet's word can be eight binary digits in hex.
        let parsed =
            if form == Form::Packets { parse_hex(text).map(|bytes| (bytes, Radix::Hex)) } else { parse_printed(text) };
        let (bytes, radix) = match parsed {
            Ok(parsed) => parsed,
            Err(error) => return Self { refusal: refusal(error.to_string()), ..Self::default() },
        };
        let form = form.for_bytes(&bytes);
        let messages = match form {
            Form::Messages => whole_messages(&bytes),
            Form::Packets => example::whole_packets(&bytes).map(|packets| {
                let mut joiner = Joiner::default();
                packets.into_iter().flat_map(|packet| translate::messages(packet, &joiner.push(packet))).collect()
            }),
            Form::File | Form::Number => Ok(Vec::new()),
        };
        let items = example::items(form, before, &bytes, style);
        Self {
            refusal: items.as_ref().err().or(messages.as_ref().err()).cloned().and_then(refusal),
            items: items.unwrap_or_default(),
            messages: messages.unwrap_or_default(),
            bytes,
            radix,
            form,
        }
    }

    /// What Send would send.
    pub fn messages(&self) -> Option<&[Vec<u8>]> {
        Some(&self.messages[..]).filter(|messages| !messages.is_empty())
    }

    /// How it was read, where that is not the usual way.
    pub fn remark(&self) -> Option<&'static str> {
        match (self.radix, self.form) {
            (Radix::Decimal, _) => Some(tr!("send-read-decimal")),
            (Radix::Binary, _) => Some(tr!("send-read-binary")),
            (_, Form::File) if self.refusal.is_none() => Some(tr!("send-read-file")),
            _ => None,
        }
    }
}

/// The entries of a menu.
pub fn presets(ui: &mut Ui, text: &mut String, channel: Channel) {
    let mut last_group = "";
    for line in PRESETS.lines() {
        let Some((group, rest)) = line.split_once('\t') else { continue };
        let Some((name, bytes)) = rest.split_once('\t') else { continue };
        if std::mem::replace(&mut last_group, group) != group {
            ui.label(RichText::new(language::text(&format!("send-group-{group}"))).small().weak());
        }
        if ui.button(language::text(&format!("send-preset-{name}"))).clicked() {
            *text = bytes.replace('n', &format!("{:X}", channel.index()));
        }
    }
}
