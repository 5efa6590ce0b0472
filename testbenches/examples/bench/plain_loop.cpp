// The least that can run a chip under Verilator. Prints the CPU seconds that argv[1] clocks take.
#include "Vtop.h"

#include <cstdio>
#include <cstdlib>
#include <ctime>

static void run(Vtop& chip, long clocks) {
    while (clocks--) {
        chip.clk = 0;
        chip.eval();
        chip.clk = 1;
        chip.eval();
    }
}

int main(int, char** argv) {
    Verilated::defaultContextp()->threads(1);
    Vtop chip;
    chip.spi_cs_n = chip.reset_n = chip.rst = 1;
    run(chip, 4);
    chip.rst = 0;
    const std::clock_t start = std::clock();
    run(chip, std::atol(argv[1]));
    std::printf("%f\n", double(std::clock() - start) / CLOCKS_PER_SEC);
}
