//! Slaves at half or double time, and with swing.

use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::{ClockRate, OutputOptions};
use midiloupe::midi::Nanos;

fn slave(rate: ClockRate, swing_percent: u8) -> Stage {
    Stage::new(song(&quarters(8), 2 * BAR), OutputOptions { rate, swing_percent, ..synced() })
}

fn is_near(time: Nanos, seconds: f64) -> bool {
    (time.seconds() - seconds).abs() < 1e-6
}

#[test]
fn a_slave_at_another_rate_gets_even_clocks_and_its_own_song_position() {
    for (rate, count, from_bar_two) in
        [(ClockRate::Half, 96, "F2 08 00, FB, 48×F8, FC"), (ClockRate::Double, 384, "F2 20 00, FB, 192×F8, FC")]
    {
        let sent = slave(rate, 0).play().finish().take();
        let clocks = times_of(&sent, "F8");
        assert_eq!((clocks.len(), clocks[0]), (count, times_of(&sent, "90")[0]));
        assert!(clocks.windows(2).all(|pair| is_near(pair[1] - pair[0], 4.0 / count as f64)));
        let story = sync_story(&slave(rate, 0).play_from(BAR).finish().take());
        assert!(story.ends_with(from_bar_two), "{story}");
    }
}

#[test]
fn swing_delays_every_second_sixteenth_and_leaves_the_eighths() {
    for (rate, eighth) in [(ClockRate::Half, 0.5), (ClockRate::Normal, 0.25), (ClockRate::Double, 0.125)] {
        for (swing, share) in [(50, 7.0 / 12.0), (100, 2.0 / 3.0), (150, 0.75)] {
            let clocks = times_of(&slave(rate, swing).play().finish().take(), "F8");
            assert!(clocks.windows(2).all(|pair| pair[0] < pair[1]));
            for (index, pair) in clocks.chunks(12).enumerate() {
                assert!(is_near(pair[0] - clocks[0], index as f64 * eighth));
                assert!(is_near(pair[6] - pair[0], share * eighth), "{rate:?} {swing}");
            }
        }
    }
}

#[test]
fn every_pass_of_a_loop_has_all_its_clocks_before_its_stop() {
    for (rate, count) in [(ClockRate::Half, 48), (ClockRate::Normal, 96), (ClockRate::Double, 192)] {
        let story = sync_story(&slave(rate, 150).set_loop(0, BAR, Some(3)).play().pass(5000).take());
        assert_eq!(story.matches(&format!(" {count}×F8, FC")).count(), 2, "{story}");
    }
}
