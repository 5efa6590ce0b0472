//! Registers 0x00 to 0x0F: the lock, the write path, and the background colour.
//!
//! Writing one of 0x02 to 0x07 sends the write position back to the start of the window.

/// What [`KEY`] must be given to unlock the other registers.
pub const UNLOCK: u16 = 0x5047;

/// [`FORMAT`]: ordinary colours, as COLMOD says.
pub const FORMAT_COLOUR: u16 = 0;
/// [`FORMAT`]: overlay pixels of 18 bits, as they are stored: `R4..0 a2 G4..0 a1 B4..0 a0`.
pub const FORMAT_STORED: u16 = 1;
/// [`FORMAT`]: overlay pixels of 18 bits, `a2 a1 a0 R4..0 G4..0 B4..0`.
pub const FORMAT_CODE_FIRST: u16 = 2;
/// [`FORMAT`]: ordinary colours, stored as overlay pixels with the code [`CODE`].
pub const FORMAT_ONE_CODE: u16 = 3;

registers! {
    /// 0x5047 unlocks the other registers, and any other value locks them. Reads 0x5047 or 0.
    KEY = 0x00, Port {}
    /// Sticky faults. Writing 1 to a bit clears it.
    STATUS = 0x01, Port {
        /// The host sent too fast, and words were lost.
        OVERFLOW: 0, 1;
        /// The video input ran too fast, and pixels were lost.
        VIDEO_OVERFLOW: 1, 1;
    }
    /// Shrinks pictures as they are written. The window is the shrunken size.
    THINNING = 0x02, Direct {
        /// One pixel in N = RSZ + 1 is kept, across and down.
        RSZ: 0, 3;
        /// Which of the N is kept, from 0. N or more counts as N - 1.
        DWP: 4, 3;
        /// Pixels dropped at the end of each line: the source's width mod N.
        RCH: 8, 3;
        /// Lines dropped at the end: the source's height mod N.
        RCV: 12, 3;
    }
    /// The x at which a write starts, if it is inside the window.
    START_X = 0x03, Direct {}
    /// The y at which a write starts, if it is inside the window.
    START_Y = 0x04, Direct {}
    /// What the window addresses.
    WRITE_TARGET = 0x05, Direct {
        /// The spare rows follow the module's last row, for clipping and for MY.
        SPARE: 0, 1;
        /// x and y are memory column and row, and colours are true, whatever MADCTL and the module say.
        NATIVE: 1, 1;
    }
    /// What the written pixels are.
    WRITE_FORMAT = 0x06, Direct {
        /// 0: colours. 1: overlay pixels as stored. 2: overlay pixels, code first. 3: colours, given CODE.
        FORMAT: 0, 2;
        /// The alpha code of format 3.
        CODE: 4, 3;
    }
    /// Who writes the memory.
    WRITE_SOURCE = 0x07, Direct {
        /// The video input, from its next VSYNC. The host's pixels are dropped meanwhile.
        VIDEO: 0, 1;
    }
    /// Makes several writes take effect in the same frame.
    FRAME_HOLD = 0x0E, Direct {
        /// While set, registers that wait for a frame boundary go on waiting.
        HOLD: 0, 1;
    }
    /// The colour of the rows outside the partial area, as RGB565.
    BACKGROUND = 0x0F, Frame {}
}
