//! What the ID and status reads give.

use super::Commands;
use panelgen_config::module::Controller;
use panelgen_driver::opcode::*;

impl Commands {
    /// The bytes of any read but RAMRD; zeros follow them.
    pub(super) fn reply(&self, opcode: u8) -> Vec<u8> {
        let (state, host) = (&self.state, &self.config.host);
        let is_ili9341 = self.config.module.controller == Controller::Ili9341;
        let id = if is_ili9341 { [0; 3] } else { [0x85, 0x85, 0x52] };
        let byte = |bits: &[(u8, bool)]| bits.iter().map(|(bit, set)| u8::from(*set) << bit).sum();
        let (te_on, te_lines) = (host.te_pin && state.te_on, host.te_pin && state.te_lines);
        let modes: u8 =
            byte(&[(3, state.idle), (2, state.partial), (1, state.awake), (0, !state.partial)]);
        let image = byte(&[(7, state.scroll_start.is_some()), (5, state.invert)]);
        match opcode {
            RDDID => id.to_vec(),
            RDID1..=RDID3 => vec![id[usize::from(opcode - RDID1)]],
            RDID4 if is_ili9341 => vec![0x00, 0x93, 0x41],
            RDDST => vec![
                byte(&[(7, state.awake)]) | state.madctl >> 1,
                (state.colmod & 7) << 4 | modes,
                image | byte(&[(2, state.on), (1, te_on)]),
                byte(&[(5, te_lines)]),
            ],
            RDDPM => vec![byte(&[(7, state.awake), (2, state.on)]) | modes << 3],
            RDDMADCTL => vec![state.madctl],
            RDDCOLMOD => vec![state.colmod],
            RDDIM => vec![image],
            RDDSM => vec![byte(&[(7, te_on), (6, te_lines)])],
            RDDSDR => vec![byte(&[(7, state.awake), (6, state.awake)])],
            RDDISBV if host.backlight_pin => vec![state.brightness],
            RDCTRLD if host.backlight_pin => vec![state.backlight_control],
            EXT_READ => self.register(state.index).to_be_bytes().to_vec(),
            _ => vec![],
        }
    }
}
