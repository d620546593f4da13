//! The `cdl ` chunk: a small program that says whether its list is meant for this synth.

use crate::synth::bank::BankError;
use crate::synth::bank::riff::{Chunks, Source, u16_at, u32_at};

const NOT: u16 = 0x0F;
const CONSTANT: u16 = 0x10;
const QUERY: u16 = 0x11;
const QUERY_IS_KNOWN: u16 = 0x12;

/// By the first four of a query's sixteen bytes.
fn answer(query: u32) -> Option<u32> {
    match query {
        // Whether it has GM, GS or XG sounds in hardware.
        0x178F_2F24..=0x178F_2F26 => Some(0),
        // Whether it plays level 1, and level 2.
        0x178F_2F27 | 0xF145_99E5 => Some(1),
        // How much memory it has for samples.
        0x178F_2F28 => Some(u32::MAX),
        _ => None,
    }
}

fn combine(operator: u16, x: u32, y: u32) -> Option<u32> {
    Some(match operator {
        0x01 => x & y,
        0x02 => x | y,
        0x03 => x ^ y,
        0x04 => x.wrapping_add(y),
        0x05 => x.wrapping_sub(y),
        0x06 => x.wrapping_mul(y),
        0x07 => x.checked_div(y)?,
        0x08 => (x != 0 && y != 0).into(),
        0x09 => (x != 0 || y != 0).into(),
        0x0A => (x < y).into(),
        0x0B => (x <= y).into(),
        0x0C => (x > y).into(),
        0x0D => (x >= y).into(),
        0x0E => (x == y).into(),
        _ => return None,
    })
}

fn run(mut program: &[u8]) -> Option<u32> {
    let mut stack = Vec::new();
    while program.len() >= 2 {
        let operand = u32_at(program, 2);
        let (value, length) = match u16_at(program, 0) {
            CONSTANT => (operand, 6),
            QUERY => (answer(operand).unwrap_or(0), 18),
            QUERY_IS_KNOWN => (answer(operand).is_some().into(), 18),
            NOT => ((stack.pop()? == 0).into(), 2),
            operator => (combine(operator, stack.pop()?, stack.pop()?)?, 2),
        };
        stack.push(value);
        program = program.get(length..)?;
    }
    stack.pop()
}

/// A list with no condition, or with one that cannot be run, is used.
pub fn holds(source: &Source, chunks: &Chunks) -> Result<bool, BankError> {
    let Some(chunk) = chunks.find(b"cdl ") else { return Ok(true) };
    Ok(run(&source.read(chunk.data.clone())?) != Some(0))
}
