//! Small banks, written here from the specifications. Generators go by their numbers.

use super::riff_chunk;
use midiloupe::formats::audio::{AudioFormat, AudioWriter};
use midiloupe::synth::Bank;
use std::f64::consts::TAU;

/// At this rate a period of 100 frames is key 69.
pub const SAMPLE_RATE: u32 = 44_000;
pub const LOOPED: (u16, i16) = (54, 1);

/// 24 bits each.
pub fn sine(period: usize, frames: usize, peak: f64) -> Vec<i32> {
    (0..frames).map(|frame| ((TAU * frame as f64 / period as f64).sin() * peak * 8_388_607.0).round() as i32).collect()
}

pub fn noise(frames: usize) -> Vec<i32> {
    let states =
        std::iter::successors(Some(1_u32), |state| Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223)));
    states.map(|state| state as i32 >> 10).take(frames).collect()
}

pub fn list(tag: &[u8], form: &[u8], chunks: &[Vec<u8>]) -> Vec<u8> {
    riff_chunk(tag, &[form, &chunks.concat()].concat())
}

fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn name(text: &str) -> Vec<u8> {
    text.bytes().chain(std::iter::repeat(0)).take(20).collect()
}

#[derive(Clone, Default)]
pub struct Zone {
    pub generators: Vec<(u16, i16)>,
    /// Source, destination, amount, amount source and transform.
    pub modulators: Vec<[i32; 5]>,
}

pub fn zone(generators: &[(u16, i16)]) -> Zone {
    Zone { generators: generators.to_vec(), modulators: Vec::new() }
}

#[derive(Clone)]
pub struct Sample {
    pub frames: Vec<i32>,
    pub looped: (u32, u32),
    /// Its type, and the sample that it is linked to.
    pub kind: (u16, u16),
}

impl From<Vec<i32>> for Sample {
    fn from(frames: Vec<i32>) -> Self {
        Self { looped: (0, frames.len() as u32), frames, kind: (1, 0) }
    }
}

#[derive(Clone, Default)]
pub struct Font {
    pub samples: Vec<Sample>,
    pub instruments: Vec<Vec<Zone>>,
    /// Bank, program and zones.
    pub presets: Vec<(u16, u16, Vec<Zone>)>,
    pub has_24_bits: bool,
    pub is_compressed: bool,
}

impl Font {
    /// One sample, as program 0 and as the kit.
    pub fn of(sample: impl Into<Sample>, generators: &[(u16, i16)]) -> Self {
        let presets = [0, 128].map(|bank| (bank, 0, vec![zone(&[(41, 0)])])).into();
        let instruments = vec![vec![zone(&[generators, &[(53, 0)]].concat())]];
        Self { samples: vec![sample.into()], instruments, presets, ..Self::default() }
    }

    pub fn sine(generators: &[(u16, i16)]) -> Self {
        Self::of(sine(100, 4000, 0.5), &[&[LOOPED], generators].concat())
    }

    pub fn noise(generators: &[(u16, i16)]) -> Self {
        Self::of(noise(30_000), &[&[LOOPED], generators].concat())
    }

    pub fn with_modulators(mut self, modulators: &[[i32; 5]]) -> Self {
        self.instruments[0][0].modulators = modulators.to_vec();
        self
    }

    /// It plays the first instrument this many semitones higher.
    pub fn with_preset(mut self, bank: u16, program: u16, semitones: i16) -> Self {
        self.presets.insert(0, (bank, program, vec![zone(&[(51, semitones), (41, 0)])]));
        self
    }

    pub fn bank(&self) -> Bank {
        Bank::embedded(self.bytes().into(), 0).unwrap()
    }

    pub fn bytes(&self) -> Vec<u8> {
        let (mut audio, mut low, mut headers) = (Vec::new(), Vec::new(), Vec::new());
        for sample in &self.samples {
            let (places, kind) = if self.is_compressed {
                let start = audio.len() as u32;
                audio.extend(ogg(&sample.frames));
                ([start, audio.len() as u32, sample.looped.0, sample.looped.1], sample.kind.0 | 0x10)
            } else {
                let start = audio.len() as u32 / 2;
                for frame in sample.frames.iter().chain(&[0; 46]) {
                    audio.extend(&frame.to_le_bytes()[1..3]);
                    low.push(*frame as u8);
                }
                (
                    [0, sample.frames.len() as u32, sample.looped.0, sample.looped.1].map(|place| start + place),
                    sample.kind.0,
                )
            };
            headers.extend(
                [name("Tone"), longs(&places), longs(&[SAMPLE_RATE]), words(&[69, sample.kind.1, kind])].concat(),
            );
        }
        headers.extend([0; 46]);
        let preset_header = |index: usize, bag| {
            let (bank, program) = self.presets.get(index).map_or((0, 0), |preset| (preset.0, preset.1));
            [name("Preset"), words(&[program, bank, bag]), vec![0; 12]].concat()
        };
        let presets: Vec<Vec<Zone>> = self.presets.iter().map(|preset| preset.2.clone()).collect();
        let tables = [
            level([b"phdr", b"pbag", b"pmod", b"pgen"], &presets, preset_header),
            level([b"inst", b"ibag", b"imod", b"igen"], &self.instruments, |_, bag| {
                [name("Instrument"), words(&[bag])].concat()
            }),
            riff_chunk(b"shdr", &headers),
        ];
        let info = [riff_chunk(b"ifil", &words(&[2, 4])), riff_chunk(b"IXYZ", b"odd")];
        let sounds =
            [riff_chunk(b"smpl", &audio), if self.has_24_bits { riff_chunk(b"sm24", &low) } else { Vec::new() }];
        list(
            b"RIFF",
            b"sfbk",
            &[list(b"LIST", b"INFO", &info), list(b"LIST", b"sdta", &sounds), list(b"LIST", b"pdta", &tables)],
        )
    }
}

fn level(tags: [&[u8; 4]; 4], owners: &[Vec<Zone>], header: impl Fn(usize, u16) -> Vec<u8>) -> Vec<u8> {
    let [mut headers, mut bags, mut modulators, mut generators] = [(); 4].map(|()| Vec::new());
    let closing = vec![Zone { generators: vec![(0, 0)], modulators: vec![[0; 5]] }];
    for (index, zones) in owners.iter().chain([&closing]).enumerate() {
        headers.extend(header(index, bags.len() as u16 / 4));
        for zone in zones {
            bags.extend(words(&[generators.len() as u16 / 4, modulators.len() as u16 / 10]));
            generators.extend(zone.generators.iter().flat_map(|(number, amount)| words(&[*number, *amount as u16])));
            modulators.extend(zone.modulators.iter().flat_map(|fields| words(&fields.map(|field| field as u16))));
        }
    }
    tags.iter().zip([headers, bags, modulators, generators]).flat_map(|(tag, table)| riff_chunk(*tag, &table)).collect()
}

fn ogg(frames: &[i32]) -> Vec<u8> {
    let mut file = std::io::Cursor::new(Vec::new());
    let mut writer = AudioWriter::new(&mut file, AudioFormat::Ogg, SAMPLE_RATE.try_into().unwrap()).unwrap();
    for hundred in frames.as_chunks::<100>().0 {
        writer.write(&[hundred.map(|frame| frame as f32 / 8_388_608.0); 2]).unwrap();
    }
    writer.finish().unwrap();
    file.into_inner()
}

/// Source, control, destination, transform and scale.
pub type Connection = (u16, u16, u16, u16, f32);

/// `level` is `b'1'` or `b'2'`.
pub fn articulation(level: u8, connections: &[Connection], others: &[Vec<u8>]) -> Vec<u8> {
    let block =
        |&(a, b, c, d, scale): &Connection| [words(&[a, b, c, d]), longs(&[(scale * 65_536.0) as i32 as u32])].concat();
    let blocks = [longs(&[8, connections.len() as u32]), connections.iter().flat_map(block).collect()].concat();
    let chunks = [others, &[riff_chunk(&[b'a', b'r', b't', level], &blocks)]].concat();
    list(b"LIST", if level == b'1' { b"lart" } else { b"lar2" }, &chunks)
}

/// A `wsmp` chunk that loops all of the sine.
pub fn dls_manner(root_key: u16, cents: i16, centibels: i32) -> Vec<u8> {
    let gain = (centibels << 16) as u32;
    riff_chunk(
        b"wsmp",
        &[longs(&[20]), words(&[root_key, cents as u16]), longs(&[gain, 0, 1, 16, 0, 0, 4000])].concat(),
    )
}

/// One instrument, whose one region plays the sine of [`Font::sine`]. Each may have further chunks.
pub fn dls(bank: u32, bits: u16, of_instrument: &[Vec<u8>], of_region: &[Vec<u8>]) -> Vec<u8> {
    let region = [riff_chunk(b"rgnh", &words(&[0, 127, 0, 0, 0, 0])), riff_chunk(b"wlnk", &longs(&[0, 1, 0]))];
    let regions = list(b"LIST", b"lrgn", &[list(b"LIST", b"rgn ", &[&region[..], of_region].concat())]);
    let name = list(b"LIST", b"INFO", &[riff_chunk(b"INAM", b"Pure\0")]);
    let instrument = [&[riff_chunk(b"insh", &longs(&[1, bank, 0])), regions, name], of_instrument].concat();
    let frame = |value: i32| match bits {
        8 => vec![((value >> 16) + 128) as u8],
        _ => value.to_le_bytes()[3 - usize::from(bits / 8)..3].to_vec(),
    };
    let format = [words(&[1, 1]), longs(&[SAMPLE_RATE, 0]), words(&[bits / 8, bits])].concat();
    let data: Vec<u8> = sine(100, 4000, 0.5).into_iter().flat_map(frame).collect();
    let wave =
        list(b"LIST", b"wave", &[riff_chunk(b"fmt ", &format), dls_manner(69, 0, 0), riff_chunk(b"data", &data)]);
    let lists = [
        riff_chunk(b"colh", &longs(&[1])),
        list(b"LIST", b"lins", &[list(b"LIST", b"ins ", &instrument)]),
        riff_chunk(b"ptbl", &longs(&[8, 1, 0])),
        list(b"LIST", b"wvpl", &[wave]),
    ];
    list(b"RIFF", b"DLS ", &lists)
}
