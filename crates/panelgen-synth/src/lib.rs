//! Takes panelgen designs through Yosys and nextpnr.
