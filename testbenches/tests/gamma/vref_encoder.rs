use crate::{link_bits, random_sets};
use panelgen_config::Config;
use panelgen_config::gamma::Codes;
use panelgen_model::gamma::adjusted;
use panelgen_testbenches::*;
use rand::Rng as _;

/// What the block's page promises, clock by clock.
#[derive(Default)]
struct Expected {
    written: [[u8; 16]; 16],
    in_force: [[u8; 16]; 16],
    sent_this_frame: [bool; 16],
    /// The clock of each send that is under way, its set, and whether it takes up changes.
    sends: Vec<(usize, usize, bool)>,
    has_sent: bool,
}

impl Expected {
    fn is_busy(&self, now: usize) -> bool {
        self.sends.iter().any(|(start, ..)| now <= start + 78)
    }

    fn send(&mut self, now: usize, set: usize) {
        self.sends.retain(|(start, ..)| now < start + 88);
        self.sends.push((now, set, !std::mem::replace(&mut self.sent_this_frame[set], true)));
    }

    /// A word is read every six clocks.
    fn read_words(&mut self, now: usize) {
        for (start, set, refresh) in &self.sends {
            if *refresh && (now - start).is_multiple_of(6) && now - start <= 72 {
                let word = 12 - (now - start) / 6;
                self.in_force[*set][word] = self.written[*set][word];
            }
        }
    }

    fn bit(&self, now: usize, factory: &[Codes]) -> Option<bool> {
        let (start, set, _) =
            self.sends.iter().find(|(start, ..)| (start + 10..start + 88).contains(&now))?;
        let codes = match set % 4 {
            3 => Codes::from_array([0; 12]),
            _ => adjusted(&factory[*set], std::array::from_fn(|code| self.in_force[*set][code])),
        };
        Some(link_bits(set % 4, codes)[now - start - 10])
    }
}

/// Drives every input at random. `factory` has four entries for each panel and polarity.
fn exercise(config: Option<&Config>, factory: &[Codes]) {
    assert_lint_clean(&block_design("vref-encoder", config));
    let mut block = start_block("vref-encoder", config);
    let [clk, rst, frame_start, send, colour, apply] =
        ok(block.pins(["clk", "rst", "frame_start", "send", "colour", "apply"]));
    let [clear, address, write, write_data, read_data] =
        ok(block.pins(["clear", "address", "write", "write_data", "read_data"]));
    let [data, shift, load] = ok(block.pins(["link_data", "link_shift", "link_load"]));
    let [polarity, panel, halfway, half] =
        ["polarity", "panel", "halfway", "link_half"].map(|name| block.pin(name).ok());
    let (mut rng, mut expected) = (rng(6), Expected::default());
    let (mut at, mut changed_at, mut written_at, mut bits) = (0, 0, 0, 0);
    for now in 1..150_000 {
        let mut pulse = |one_in| rng.gen_ratio(1, one_in);
        let [resetting, framing, sending, applying, halving] = [9000, 500, 8, 9, 5].map(&mut pulse);
        let clearing = pulse(600) && !expected.is_busy(now);
        let writing = pulse(12) && now > written_at + 1;
        let (set, value) = (rng.gen_range(0..factory.len()), rng.gen_range(0..128));
        if rng.gen_ratio(1, 10) {
            let sets = if rng.gen_ratio(1, 4) { 16 } else { factory.len() };
            (at, changed_at) = (rng.gen_range(0..16 * sets), now);
        }
        for (pin, level) in [(rst, resetting), (frame_start, framing), (send, sending)] {
            block.set(pin, level);
        }
        for (pin, level) in [(apply, applying), (clear, clearing), (write, writing)] {
            block.set(pin, level);
        }
        for (pin, level) in [(polarity, set & 4 != 0), (panel, set & 8 != 0), (halfway, halving)] {
            pin.into_iter().for_each(|pin| block.set(pin, level));
        }
        block.set(colour, set as u64 % 4);
        block.set(address, at as u64);
        block.set(write_data, value);
        block.tick(clk);

        let on_link = expected.bit(now, factory).is_some();
        expected.has_sent |= on_link;
        let loads = applying && expected.has_sent && !on_link && !resetting;
        if writing {
            (written_at, changed_at) = (now, now);
            if at / 16 < factory.len() && at / 16 % 4 < 3 && at % 16 < 12 {
                expected.written[at / 16][at % 16] = value;
            }
        }
        if clearing {
            (expected.written, changed_at) = (Default::default(), now);
        }
        if framing {
            expected.sent_this_frame = [false; 16];
        }
        if sending && !expected.is_busy(now) {
            expected.send(now, set);
        }
        expected.read_words(now);
        if resetting {
            expected = Expected::default();
        }

        let bit = expected.bit(now + 1, factory);
        bits += usize::from(bit.is_some());
        let seen = [data, shift, load].map(|pin| block.is_high(pin));
        assert_eq!(seen, [bit == Some(true), bit.is_some(), loads], "clock {now}");
        assert!(
            half.is_none_or(|pin| block.is_high(pin) == (halving && !resetting)),
            "clock {now}"
        );
        if now + 1 >= changed_at + 6 || resetting {
            let stored = expected.written[at / 16][at % 16];
            assert_eq!(block.get(read_data), u64::from(stored), "clock {now}, address {at:#x}");
        }
    }
    assert!(bits > 100_000, "the link was idle");
}

#[test]
fn alone_it_sends_the_default_codes_with_the_hosts_adjustments() {
    exercise(None, &[Codes::from_array([63, 62, 63, 1, 0, 0, 32, 32, 32, 32, 32, 32]); 4]);
}

#[test]
fn each_panel_polarity_and_colour_has_its_own_set() {
    let (entries, factory) = random_sets(1, 4);
    let toml = format!("{}[gamma]\nlevels = 32\n{entries}", crate::TWO_PANELS);
    exercise(Some(&config(&toml)), &factory);
}

#[test]
fn the_model_saturates_trims_and_replaces_middle_codes() {
    let factory = Codes::from_array([60, 3, 10, 10, 0, 63, 1, 2, 3, 4, 5, 6]);
    let trims = [5_i8, -5, -3, 3, 63, -64].map(|trim| trim as u8 % 128);
    let values = [trims, [0, 63, 64, 127, 64 + 20, 20]].concat().try_into().unwrap();
    assert_eq!(adjusted(&factory, values).to_array(), [63, 0, 7, 13, 63, 0, 1, 2, 0, 63, 20, 6]);
}
