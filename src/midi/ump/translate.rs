//! Between MIDI 1.0 messages and packets, by the rules of the UMP specification.

use super::{Packet, join, types};
use crate::midi::message::{join_14, split_14, status};
use crate::midi::state::Parameter;
use crate::midi::{Channel, Message, Voice, cc};

const RPN: u8 = 0x2;
const NRPN: u8 = 0x3;
const SYSEX_ROOM: usize = 6;
/// An RPN of a lower index is a number in a unit, so its bits are only moved up.
const FIRST_SCALED_INDEX: u8 = 32;

/// Min-centre-max: the least, the centre and the greatest each stay what they are.
pub fn scale_up(value: u32, from: u8, to: u8) -> u32 {
    let shifted = value << (to - from);
    let centre = 1 << (from - 1);
    if value <= centre {
        return shifted;
    }
    // Above the centre, the bits below the highest are repeated to fill the room.
    let pattern = u64::from(value - centre) << (64 - (from - 1));
    let repeated = (0..32).step_by(usize::from(from - 1)).fold(0, |bits, shift| bits | pattern >> shift);
    shifted | (repeated >> (64 - (to - from))) as u32
}

pub fn scale_down(value: u32, from: u8, to: u8) -> u32 {
    value >> (from - to)
}

/// A SysEx from its packets' bytes, which have no F0 and F7.
pub fn framed(data: &[u8]) -> Vec<u8> {
    [status::SYSEX].into_iter().chain(data.iter().map(|byte| byte & 0x7F)).chain([status::END_OF_SYSEX]).collect()
}

/// A MIDI 1.0 message as it is, in packets. What is no whole message has none.
pub fn carry(group: u8, bytes: &[u8]) -> impl Iterator<Item = Packet> {
    let short = Message::from_bytes(bytes).map(|message| {
        let message_type = if message.channel().is_some() { types::VOICE_1 } else { types::SYSTEM };
        Packet::new(&[&[message_type << 4 | group], bytes].concat())
    });
    let sysex = bytes.strip_prefix(&[status::SYSEX]).and_then(|rest| rest.strip_suffix(&[status::END_OF_SYSEX]));
    let packet = move |(form, data): (u8, &[u8])| {
        Packet::new(&[&[types::SYSEX_7 << 4 | group, form << 4 | data.len() as u8], data].concat())
    };
    short
        .filter(|packet| packet.carried().is_some())
        .into_iter()
        .chain(sysex.into_iter().flat_map(|data| join::parts(data, SYSEX_ROOM)).map(packet))
}

fn voice(group: u8, opcode: u8, channel: Channel, index: [u8; 2], data: u32) -> Packet {
    Packet::new(
        &[[types::VOICE_2 << 4 | group, opcode << 4 | channel.index() as u8, index[0], index[1]], data.to_be_bytes()]
            .concat(),
    )
}

pub fn of_parameter(group: u8, channel: Channel, parameter: Parameter, value: u16) -> Packet {
    let [(_, bank), (_, index)] = parameter.selectors();
    let is_registered = matches!(parameter, Parameter::Registered(_));
    let data = if is_registered && index < FIRST_SCALED_INDEX {
        u32::from(value) << 18
    } else {
        scale_up(value.into(), 14, 32)
    };
    voice(group, if is_registered { RPN } else { NRPN }, channel, [bank, index], data)
}

/// `None` for the controllers that MIDI 2.0 folds into other packets.
pub fn of_message(group: u8, message: Message, bank: Option<(u8, u8)>) -> Option<Packet> {
    let (channel, meaning) = message.voice()?;
    let [first, second] = message.data();
    let opcode = message.status() >> 4;
    let (opcode, index, data) = match meaning {
        // A Note On of velocity 0 is an Off here only, and has the usual release velocity.
        Voice::NoteOff { key } if opcode == 0x9 => (0x8, [key, 0], 0x8000 << 16),
        Voice::NoteOn { key, .. } | Voice::NoteOff { key } => (opcode, [key, 0], scale_up(second.into(), 7, 16) << 16),
        Voice::Control {
            number: cc::BANK_MSB | cc::BANK_LSB | cc::DATA_MSB | cc::DATA_LSB | cc::NRPN_LSB..=cc::RPN_MSB,
            ..
        } => return None,
        Voice::KeyPressure { .. } | Voice::Control { .. } => (opcode, [first, 0], scale_up(second.into(), 7, 32)),
        Voice::Program(program) => {
            let (msb, lsb) = bank.unwrap_or_default();
            (opcode, [0, bank.is_some().into()], u32::from_be_bytes([program, 0, msb, lsb]))
        }
        Voice::Pressure(pressure) => (opcode, [0, 0], scale_up(pressure.into(), 7, 32)),
        Voice::Bend(value) => (opcode, [0, 0], scale_up(value.into(), 14, 32)),
    };
    Some(voice(group, opcode, channel, index, data))
}

#[derive(Clone, Copy, Default)]
struct Memory {
    bank: (u8, u8),
    has_new_bank: bool,
    /// The numbers of the NRPN and of the RPN, and which is in use.
    numbers: [(u8, u8); 2],
    is_registered: Option<bool>,
    high_byte: u8,
    awaits_low_byte: bool,
}

impl Memory {
    fn entry(&self, group: u8, channel: Channel, low_byte: u8) -> Option<Packet> {
        let (msb, lsb) = self.numbers[usize::from(self.is_registered?)];
        let number = Some(join_14(msb, lsb)).filter(|number| *number != cc::rpn::NULL)?;
        let parameter =
            if self.is_registered? { Parameter::Registered(number) } else { Parameter::NonRegistered(number) };
        Some(of_parameter(group, channel, parameter, join_14(self.high_byte, low_byte)))
    }

    fn flush(&mut self, group: u8, channel: Channel) -> Option<Packet> {
        std::mem::take(&mut self.awaits_low_byte).then(|| self.entry(group, channel, 0))?
    }
}

/// Turns one group's MIDI 1.0 channel messages into MIDI 2.0 ones.
pub struct Upgrader {
    group: u8,
    channels: [Memory; 16],
}

impl Upgrader {
    pub fn new(group: u8) -> Self {
        Self { group, channels: Default::default() }
    }

    /// Data Entry waits for its low byte, for the channel's next message or for [`Self::flush`].
    pub fn push(&mut self, message: Message) -> impl Iterator<Item = Packet> + use<> {
        let group = self.group;
        let channel = message.channel().unwrap_or_default();
        let memory = &mut self.channels[channel.index()];
        let [number, value] = message.data();
        let waiting = memory.flush(group, channel);
        let mut packet = of_message(group, message, memory.has_new_bank.then_some(memory.bank));
        match (message.status() >> 4, number) {
            (0xB, cc::DATA_LSB) => return memory.entry(group, channel, value).into_iter().chain(None),
            (0xB, cc::DATA_MSB) => {
                memory.high_byte = value;
                memory.awaits_low_byte = true;
            }
            (0xB, cc::BANK_MSB) => {
                memory.bank.0 = value;
                memory.has_new_bank = true;
            }
            (0xB, cc::BANK_LSB) => {
                memory.bank.1 = value;
                memory.has_new_bank = true;
            }
            (0xB, cc::NRPN_LSB..=cc::RPN_MSB) => {
                let pair = &mut memory.numbers[usize::from(*memory.is_registered.insert(number >= cc::RPN_LSB))];
                if number % 2 == 1 {
                    pair.0 = value;
                } else {
                    pair.1 = value;
                }
            }
            (0xC, _) => memory.has_new_bank = false,
            (0xF, _) => packet = carry(group, message.bytes()).next(),
            _ => {}
        }
        waiting.into_iter().chain(packet)
    }

    pub fn flush(&mut self) -> impl Iterator<Item = Packet> {
        self.channels.iter_mut().zip(Channel::all()).filter_map(|(memory, channel)| memory.flush(self.group, channel))
    }
}

/// The RPN or NRPN that a packet sets, and its value in 14 bits.
pub fn parameter(packet: Packet) -> Option<(Parameter, u16)> {
    let number = join_14(packet.bits(16, 8) as u8, packet.bits(24, 8) as u8);
    let parameter = match (packet.message_type(), packet.bits(8, 4) as u8) {
        (types::VOICE_2, RPN) => Parameter::Registered(number),
        (types::VOICE_2, NRPN) => Parameter::NonRegistered(number),
        _ => return None,
    };
    Some((parameter, scale_down(packet.bits(32, 32), 32, 14) as u16))
}

/// Empty where it has no MIDI 1.0 form. A SysEx must be joined and [`framed`] instead.
pub fn to_midi1(packet: Packet) -> Vec<Message> {
    let Some(channel) = packet.channel().filter(|_| packet.message_type() == types::VOICE_2) else {
        return packet.carried().into_iter().collect();
    };
    let data = packet.bits(32, 32);
    let &[_, status, index, flags, program, _, msb, lsb] = packet.bytes() else {
        return Vec::new();
    };
    let control = |(number, value)| Message::control(channel, number, value);
    let value = scale_down(data, 32, 7) as u8;
    if let Some((parameter, value)) = parameter(packet) {
        return parameter
            .selectors()
            .into_iter()
            .chain([(cc::DATA_MSB, split_14(value).0), (cc::DATA_LSB, split_14(value).1)])
            .map(control)
            .collect();
    }
    match status >> 4 {
        // Velocity 0 is a Note On in MIDI 2.0, and must stay one.
        0x9 => vec![Message::new(status, index, value.max(1))],
        0x8 | 0xA | 0xB => vec![Message::new(status, index, value)],
        0xC => [(cc::BANK_MSB, msb), (cc::BANK_LSB, lsb)]
            .into_iter()
            .filter(|_| flags & 1 == 1)
            .map(control)
            .chain([Message::program(channel, program)])
            .collect(),
        0xD => vec![Message::pressure(channel, value)],
        0xE => vec![Message::bend(channel, scale_down(data, 32, 14) as u16)],
        _ => Vec::new(),
    }
}

/// As [`to_midi1`], with the SysEx that the packet completes.
pub fn messages(packet: Packet, joined: &join::Joined) -> Vec<Vec<u8>> {
    match joined {
        join::Joined::Whole(data) if packet.message_type() == types::SYSEX_7 => vec![framed(data)],
        _ => to_midi1(packet).iter().map(|message| message.bytes().to_vec()).collect(),
    }
}

/// Whether MIDI 1.0 is too coarse for its value.
pub fn is_finer_than_midi1(packet: Packet) -> bool {
    let group = packet.group().unwrap_or(0);
    let channel = packet.channel().unwrap_or_default();
    let back = match parameter(packet) {
        Some((parameter, value)) => Some(of_parameter(group, channel, parameter, value)),
        None => to_midi1(packet).pop().and_then(|message| of_message(group, message, None)),
    };
    let bits = match packet.bits(8, 4) {
        0x8 | 0x9 => 16,
        0xC => return false,
        _ => 32,
    };
    packet.message_type() == types::VOICE_2 && back.is_some_and(|back| back.bits(32, bits) != packet.bits(32, bits))
}

pub fn has_attribute(packet: Packet) -> bool {
    packet.message_type() == types::VOICE_2 && matches!(packet.bits(8, 4), 0x8 | 0x9) && packet.bits(24, 8) != 0
}
