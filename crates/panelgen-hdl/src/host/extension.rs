//! The extension registers, and the lock in front of them.

use crate::wiring::{field, register_net_name};
use panelgen_config::Config;
use panelgen_config::registers::Access;
use panelgen_driver::registers::host::{HOLD, KEY, STATUS, UNLOCK};
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{BankEntry, BankStorage, register_bank};

/// Defines each register's nets, `register_value`, and `path_write`.
pub fn attach(chip: &mut Assembly, config: &Config) {
    let slots = config.registers();
    let ports = slots.iter().filter(|slot| slot.register.access == Access::Port);
    let gate = RegisterGate {
        port_index: ports.map(|slot| Setting::bits(slot.register.index.into())).collect(),
        key_index: Setting::bits(KEY.index.into()),
        status_index: Setting::bits(STATUS.index.into()),
        unlock: Setting::bits(UNLOCK.into()),
        has_video: Setting::new(config.host.video_in),
        ..RegisterGate::default()
    };
    let [index, write] = chip
        .add("register_gate", Part::new("register_gate", gate))
        .share(&["ext_key", "ext_status", "path_write"])
        .outs(["index", "write"]);
    chip.delay("ext_write_data", "value", Stage::clocks(1));

    // The outputs of the shadowed registers take their reset values one clock after `rst`.
    let was_reset = chip.delay("was_reset", "rst", Stage::clocks(1));
    let commit = (Net::named("scan_frame") & !field(HOLD)) | was_reset;
    let entries: Vec<_> = slots
        .iter()
        .map(|slot| BankEntry {
            name: register_net_name(slot.register.name),
            doc: slot.register.doc.to_owned(),
            index: slot.register.index,
            width: slot.width,
            reset: slot.reset,
            storage: match slot.register.access {
                Access::Direct => BankStorage::Direct,
                Access::Frame => BankStorage::Shadowed,
                Access::Port | Access::Status => BankStorage::External,
            },
        })
        .collect();
    let mut bank = chip
        .add("registers", register_bank("registers", "The extension registers.", &entries))
        .with("rst", "host_rst")
        .with("index", index)
        .with("write", write)
        .with("write_data", "value")
        .with("commit", commit)
        .name("read_data", "register_value");
    for entry in &entries {
        let suffix = if entry.storage == BankStorage::External { "_write" } else { "" };
        bank = bank.share(&[&format!("{}{suffix}", entry.name)]);
    }
}

/// Holds the index and the lock, and lets writes through to the registers while unlocked.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct RegisterGate {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// rst, the reset pin or SWRESET.
    host_rst: Signal<In, Bit>,
    /// The last command.
    opcode: Signal<In, Bits<8>>,
    /// Pulse: a parameter.
    given: Signal<In, Bit>,
    /// Which parameter.
    number: Signal<In, Bits<3>>,
    /// The parameter before, then this one.
    value: Signal<In, Bits<16>>,
    /// Pulse, at most every other clock: value is for the selected register.
    register_given: Signal<In, Bit>,
    /// Pulse: the host's words were lost.
    overflow: Signal<In, Bit>,
    /// Pulse: video pixels were lost.
    video_lost: Signal<In, Bit>,
    /// The selected register.
    index: Signal<Out, Bits<8>>,
    /// Pulse: it takes value.
    write: Signal<Out, Bit>,
    /// Pulse: that register is one of the write path's.
    path_write: Signal<Out, Bit>,
    /// What KEY reads as.
    ext_key: Signal<Out, Bits<16>>,
    /// What STATUS reads as.
    ext_status: Signal<Out, Bits<2>>,
    selected: Reg<Bits<8>>,
    unlocked: Reg<Bit>,
    /// The index stays after a write.
    at_port: Reg<Bit>,
    at_path: Reg<Bit>,
    host_overflowed: Reg<Bit>,
    video_overflowed: Reg<Bit>,
    accepted: Signal<Local, Bit>,
    clearing: Signal<Local, Bit>,
    is_port: Signal<Local, Bit>,
    port_index: Vec<Setting<Bits<8>>>,
    key_index: Setting<Bits<8>>,
    status_index: Setting<Bits<8>>,
    unlock: Setting<Bits<16>>,
    has_video: Setting<Bit>,
}

impl Logic for RegisterGate {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, selected, unlocked, at_port, at_path);
        dff_setup!(self, clk, host_overflowed, video_overflowed);
        self.accepted.next = self.register_given.val() && self.unlocked.q.val();
        self.clearing.next =
            self.accepted.val() && self.selected.q.val() == self.status_index.val();
        self.index.next = self.selected.q.val();
        self.write.next = self.accepted.val();
        self.path_write.next = self.accepted.val() && self.at_path.q.val();
        self.ext_key.next = 0.into();
        if self.unlocked.q.val() {
            self.ext_key.next = self.unlock.val();
        }
        self.ext_status.next = bits::<2>(0)
            .replace_bit(0, self.host_overflowed.q.val())
            .replace_bit(1, self.has_video.val() && self.video_overflowed.q.val());
        self.is_port.next = false;
        for i in 0..self.port_index.len() {
            self.is_port.next =
                self.is_port.val() || self.selected.q.val() == self.port_index[i].val();
        }

        self.at_port.d.next = self.is_port.val();
        self.at_path.d.next =
            !(self.selected.q.val() >> 3).any() && self.selected.q.val().get_bits::<2>(1).any();
        comment!("EXT_INDEX");
        if self.given.val() && self.number.val() == 0 && self.opcode.val() == 0x9A {
            self.selected.d.next = bit_cast::<8, 16>(self.value.val());
        } else if self.accepted.val() && !self.at_port.q.val() {
            self.selected.d.next = self.selected.q.val() + 1;
        }
        if self.register_given.val() && self.selected.q.val() == self.key_index.val() {
            self.unlocked.d.next = self.value.val() == self.unlock.val();
        }
        self.host_overflowed.d.next = self.overflow.val()
            || (self.host_overflowed.q.val()
                && !(self.clearing.val() && self.value.val().get_bit(0)));
        self.video_overflowed.d.next = self.video_lost.val()
            || (self.video_overflowed.q.val()
                && !(self.clearing.val() && self.value.val().get_bit(1)));
        if self.host_rst.val() {
            self.selected.d.next = 0.into();
            self.unlocked.d.next = false;
            self.host_overflowed.d.next = false;
            self.video_overflowed.d.next = false;
        }
    }
}
