package dev.wmafe.simulator.shared.datasheets;

import java.util.function.IntToDoubleFunction;

/** A datasheet's equations from register codes to physical values, with typical figures. */
public interface AnalogueLaws {
  /** The gain of a PGA code, in V/V. */
  double gain(int code);

  /** The offset of a DAC code. Only the WM8146 has DSIGN and DACRNG; the others ignore them. */
  double offsetVolts(int code, boolean dsign, boolean dacrng);

  /** The clamp level of an RLCV code, or of an RLC code on the WM8146, which has no RLCDACRNG. */
  double clampVolts(int code, boolean rlcdacrng);

  /** The WM8146. */
  record TwelveBit() implements AnalogueLaws {
    private static final double VMID = 2.5;

    @Override
    public double gain(int code) {
      return 0.5 + code * 0.25;
    }

    @Override
    public double offsetVolts(int code, boolean dsign, boolean dacrng) {
      return (dsign ? -code : code) / 255.0 * (VMID / 2 + (dacrng ? VMID / 4 : 0));
    }

    // The register description repeats 1.5 V for code 2; the electrical table has 3.5 V.
    @Override
    public double clampVolts(int code, boolean rlcdacrng) {
      return 1.5 + code;
    }
  }

  /** The other four. The clamp DAC has a bottom and a step for RLCDACRNG = 0 and for 1. */
  record SixteenBit(
      IntToDoubleFunction pga, double bottom0, double step0, double bottom1, double step1)
      implements AnalogueLaws {
    @Override
    public double gain(int code) {
      return pga.applyAsDouble(code);
    }

    @Override
    public double offsetVolts(int code, boolean dsign, boolean dacrng) {
      return 0.260 * (code - 127.5) / 127.5;
    }

    @Override
    public double clampVolts(int code, boolean rlcdacrng) {
      return rlcdacrng ? step1 * code + bottom1 : step0 * code + bottom0;
    }
  }
}
