//! The far end of one AXI4-Stream port.

use crate::{Error, Model, Pin};
use std::collections::VecDeque;

/// One transfer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word {
    /// TDATA.
    pub data: u64,
    /// TUSER: the first of a frame.
    pub first: bool,
    /// TLAST: the last of a line.
    pub last: bool,
}

/// What sends to one of the core's inputs, or receives from one of its outputs.
#[derive(Debug)]
pub struct Port {
    /// The words that are still to be sent, or that have been received.
    pub words: VecDeque<Word>,
    name: &'static str,
    pins: [Pin; 5],
    /// A word that was offered on the last clock, and not taken.
    waiting: Option<Word>,
}

impl Port {
    pub(super) fn new(model: &Model, name: &'static str) -> Result<Self, Error> {
        let names = ["data", "user", "last", "valid", "ready"].map(|pin| format!("{name}_t{pin}"));
        let pins = model.pins(names.each_ref().map(String::as_str))?;
        Ok(Self { words: VecDeque::new(), name, pins, waiting: None })
    }

    /// Drives an input for the coming clock edge. Returns whether a word passes on it.
    pub(super) fn send(&mut self, model: &mut Model, willing: bool) -> bool {
        let [data, first, last, valid, ready] = self.pins;
        let offer = self.waiting.or_else(|| willing.then(|| self.words.pop_front()).flatten());
        // While TVALID is low the other pins mean nothing, so they are set to what would do harm.
        let word = offer.unwrap_or(Word { data: !model.get(data), first: true, last: true });
        model.set(data, word.data);
        model.set(first, word.first);
        model.set(last, word.last);
        model.set(valid, offer.is_some());
        self.waiting = offer.filter(|_| !model.is_high(ready));
        offer.is_some() && self.waiting.is_none()
    }

    /// The same for an output, which may neither change nor withdraw a word that it has offered.
    pub(super) fn receive(&mut self, model: &mut Model, willing: bool) -> Result<bool, Error> {
        let [data, first, last, valid, ready] = self.pins;
        let offer = model.is_high(valid).then(|| Word {
            data: model.get(data),
            first: model.is_high(first),
            last: model.is_high(last),
        });
        if self.waiting.is_some() && offer != self.waiting {
            return Err(Error::Stream(format!("{} changed a word before TREADY", self.name)));
        }
        model.set(ready, willing);
        self.waiting = offer.filter(|_| !willing);
        self.words.extend(offer.filter(|_| willing));
        Ok(willing && offer.is_some())
    }
}
