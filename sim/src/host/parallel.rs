//! The host's end of the 8080 bus.

use crate::{Bench, Error, Model, Pin, Time};
use panelgen_config::Config;

pub(super) struct Port {
    dc: Pin,
    wr_n: Pin,
    data_out: Pin,
    /// RD, the chip's data output, and its enable.
    reply: Option<[Pin; 3]>,
}

impl Port {
    pub fn new(model: &Model, config: &Config) -> Result<Self, Error> {
        let [dc, wr_n, data_out] = model.pins(["bus_dc", "bus_wr_n", "bus_data_i"])?;
        let reply =
            config.host.reads.then(|| model.pins(["bus_rd_n", "bus_data_o", "bus_data_oe"]));
        Ok(Self { dc, wr_n, data_out, reply: reply.transpose()? })
    }

    #[inline]
    pub fn write(&self, bench: &mut Bench, half: Time, is_data: bool, word: u32) {
        bench.model.set(self.dc, is_data);
        bench.model.set(self.data_out, word);
        for level in [false, true] {
            bench.model.set(self.wr_n, level);
            bench.eval();
            bench.wait(half);
        }
    }

    /// One read cycle. Returns what the chip drove just before RD rose.
    pub fn read(&self, bench: &mut Bench, half: Time) -> u32 {
        let Some([rd_n, data, enable]) = self.reply else { return u32::MAX };
        bench.model.set(self.dc, true);
        bench.model.set(rd_n, false);
        bench.eval();
        bench.wait(half);
        let model = &mut bench.model;
        let word = if model.is_high(enable) { model.get(data) as u32 } else { u32::MAX };
        model.set(rd_n, true);
        bench.eval();
        bench.wait(half);
        word
    }
}
