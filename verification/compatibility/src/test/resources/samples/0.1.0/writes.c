// WM8199 set-up, exported by afe. Send each {address, value} in order: 14 bits,
// most significant first, then pulse SEN. Every register is written, so no reset is needed.
#include <stdint.h>

#define AFE_WRITE_COUNT 15

const uint8_t afe_writes[][2] = {
    {0x01, 0x23}, // Setup Reg 1: MODE4=false PGAFS=negative_video SELPD=false MONO=false CDS=true EN=true
    {0x02, 0x64}, // Setup Reg 2: DEL=1 RLCDACRNG=vrt VRLCEXT=false INVOP=true MUXOP=bytes
    {0x03, 0x5A}, // Setup Reg 3: CHAN=green CDSREF=normal RLCV=1.96V
    {0x06, 0x10}, // Setup Reg 4: FM=red INTM=green RLCINT=false FME=false ACYCNRLC=clamp LINEBYLINE=false
    {0x08, 0x0B}, // Setup Reg 5: POSNNEG=falling VDEL=5 VSMPDET=true
    {0x09, 0x01}, // Setup Reg 6: SELDIS=1
    {0x0A, 0x00}, // Reserved
    {0x0B, 0x00}, // Reserved
    {0x0C, 0x00}, // Reserved
    {0x20, 0x6C}, // DAC Value (Red): DAC_RED=-39.8mV
    {0x21, 0x70}, // DAC Value (Green): DAC_GREEN=-31.6mV
    {0x22, 0x91}, // DAC Value (Blue): DAC_BLUE=35.7mV
    {0x28, 0xB3}, // PGA Gain (Red): PGA_RED=2.000x
    {0x29, 0xA0}, // PGA Gain (Green): PGA_GREEN=1.691x
    {0x2A, 0x33}, // PGA Gain (Blue): PGA_BLUE=0.897x
};
