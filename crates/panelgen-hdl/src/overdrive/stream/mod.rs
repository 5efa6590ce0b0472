//! Overdrive between AXI4-Stream ports.
//!
//! The arithmetic never stalls. A pixel enters it only once both output queues have set a word
//! aside for it, so back-pressure needs no enable that crosses the whole core.

mod join;
mod queue;

use super::filters::{self, DISPERSION_LATENCY, Marked};
use super::tables::controls;
use super::{colour_fields, engine, pack_state, unpack_state};
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// Bits that travel beside a pixel's TDATA.
const MARKS: usize = 2;

/// The whole design, for a config with `[stream]`.
pub fn stream_core(config: &Config) -> Part {
    let settings = config.overdrive_or_default();
    let colour_bits = config.stream.clone().unwrap_or_default().colour_bits;
    let (state_bits, fine_bits) = (settings.state_bits, colour_bits - 6);
    let mut core = Assembly::clocked(
        "stream",
        "Overdrive for AXI4-Stream video, a pixel a clock. Each pixel takes a word of state and gives\n\
         one back; feed m_axis_state to s_axis_state through a frame buffer.",
    );
    let video_doc = format!("Three colours of {colour_bits} bits, from bit 0.");
    let state_doc = format!("Three colours of {state_bits} bits, from bit 0.");
    let video = receive(&mut core, "video", 3 * colour_bits, &video_doc);
    let state = receive(&mut core, "state", 3 * state_bits, &state_doc);
    let can_send = Net::named("video_room") & "state_room";
    core.add("join", Part::new("join", join::Join::default()))
        .with("room", if settings.host_tables { can_send & "ready" } else { can_send })
        .with("video_first", video.bit(0))
        .with("state_first", state.bit(0))
        .import(&["bypass"])
        .share(&["video_take", "state_take", "joined", "untouched"]);
    let video = core.delay("joined_video", video, Stage::clocks(1));
    let state = core.delay("joined_state", state.slice(MARKS, 3 * state_bits), Stage::clocks(1));

    // The carry is the state, the untouched flag, the first mark and the colours' lowest bits.
    let data = video.slice(MARKS, 3 * colour_bits);
    let mut carry = vec![state, "untouched".into(), video.bit(0)];
    if fine_bits > 0 {
        carry.extend(colour_fields(&data, colour_bits, 0, fine_bits));
    }
    let mut input = Marked {
        valid: "joined".into(),
        pixel: Net::concat(colour_fields(&data, colour_bits, fine_bits, 6)),
        last: video.bit(1),
        carry: Net::concat(carry),
    };
    let (first_bit, mut flat) = (3 * fine_bits, Net::constant(0, 3));
    if config.edge_filter.is_some() || config.dispersion.is_some() {
        let bits = first_bit + 2 + 3 * state_bits;
        (input, flat) = filters::filter_marked(&mut core, config.edge_filter.as_ref(), input, bits);
    }

    let state = input.carry.slice(first_bit + 2, 3 * state_bits);
    let marks = [
        ("frame_start", input.carry.bit(first_bit) & &input.valid),
        ("line_start", input.last.clone() & &input.valid),
    ];
    let engine = core.add("overdrive", engine::part(config));
    let [valid, pixel, state] = controls::connect(engine, &settings, &marks)
        .with("in_valid", input.valid)
        .with("in_pixel", input.pixel)
        .with("in_state", unpack_state(&state, state_bits))
        .with("bypass", input.carry.bit(first_bit + 1))
        .export(&controls::reports(&settings))
        .outs(["out_valid", "out_drive", "out_state"]);
    let through = Stage::clocks(engine::LATENCY);
    let last = core.delay("driven_last", input.last, through.clone());
    let carry = core.delay("driven_carry", input.carry.slice(0, first_bit + 1), through.clone());
    let word = Net::concat([pack_state(&state, state_bits), last.clone(), carry.bit(first_bit)]);
    send(&mut core, "state", 3 * state_bits, &valid, word, &state_doc);

    let mut output = Marked { valid, pixel, last, carry };
    if let Some(dispersion) = &config.dispersion {
        let (first, flat) = (output.carry.bit(first_bit), core.delay("driven_flat", flat, through));
        let [valid, pixel] = filters::disperse_marked(&mut core, dispersion, &output, &first, flat);
        let [last, carry] = [("dispersed_last", output.last), ("dispersed_carry", output.carry)]
            .map(|(name, net)| core.delay(name, net, Stage::clocks(DISPERSION_LATENCY)));
        output = Marked { valid, pixel, last, carry };
    }
    let mut word = vec![];
    for place in [2, 1, 0] {
        word.push(output.pixel.slice(6 * place, 6));
        word.extend((fine_bits > 0).then(|| output.carry.slice(fine_bits * place, fine_bits)));
    }
    word.extend([output.last, output.carry.bit(first_bit)]);
    send(&mut core, "video", 3 * colour_bits, &output.valid, Net::concat(word), &video_doc);
    core.into()
}

const FIRST_DOC: &str = "The first word of a frame.";
const LAST_DOC: &str = "The last word of a line.";

/// Adds the ports `s_axis_NAME`. Returns the word at the head of their queue, with TLAST and TUSER
/// at the bottom, on the nets `NAME_valid` and `NAME_take`.
fn receive(core: &mut Assembly, name: &str, bits: usize, doc: &str) -> Net {
    let port = |signal: &str| format!("s_axis_{name}_t{signal}");
    let data = core.input(&port("data"), bits.next_multiple_of(8), doc);
    let valid = core.input(&port("valid"), 1, "A word is offered.");
    let first = core.input(&port("user"), 1, FIRST_DOC);
    let last = core.input(&port("last"), 1, LAST_DOC);
    let taken = valid & port("ready");
    let [room, head] = core
        .add(&format!("{name}_in"), queue::shallow(bits + MARKS))
        .with("claim", &taken)
        .with("write", &taken)
        .with("write_data", Net::concat([data.resize(bits), last, first]))
        .with("take", format!("{name}_take"))
        .name("valid", &format!("{name}_valid"))
        .outs(["room", "head"]);
    core.output(&port("ready"), room, "It is taken.");
    head
}

/// Adds the ports `m_axis_NAME`, and the net `NAME_room`.
fn send(core: &mut Assembly, name: &str, bits: usize, valid: &Net, word: Net, doc: &str) {
    let port = |signal: &str| format!("m_axis_{name}_t{signal}");
    let [valid, head] = core
        .add(&format!("{name}_out"), queue::deep(bits + MARKS))
        .with("claim", "joined")
        .with("write", valid)
        .with("write_data", word)
        .with("take", port("ready"))
        .name("room", &format!("{name}_room"))
        .outs(["valid", "head"]);
    core.output(&port("data"), head.slice(MARKS, bits).resize(bits.next_multiple_of(8)), doc);
    core.output(&port("valid"), valid, "A word is offered.");
    core.output(&port("user"), head.bit(0), FIRST_DOC);
    core.output(&port("last"), head.bit(1), LAST_DOC);
    core.input(&port("ready"), 1, "It is taken.");
}
