//! Registers 0x00 to 0x0F: the write path, and the background colour.

registers! {
    /// The colour of the rows outside the partial area, as RGB565.
    BACKGROUND = 0x0F, Frame {}
}
