package dev.wmafe.simulator.shared.datasheets;

import dev.wmafe.simulator.ChipModel;

/** The five datasheets, transcribed without sight of the driver's tables. */
public final class Datasheets {
  private static final String WM8146_MAP =
      """
      000001 03 W   .    VSMP6M .      .      .   MONO  CDS    ENADC
      000010 00 W   .    .      .      .      .   INVOP .      .
      000011 11 W   CHAN CHAN   CDSREF CDSREF .   .     RLC    RLC
      000100 00 COMMAND
      000101 00 W   .    .      .      .      .   .     DACRNG .
      100000 00 W   DAC_RED
      100001 00 W   DAC_GREEN
      100010 00 W   DAC_BLUE
      100011 00 RGB DAC_RGB
      100100 00 W   . . . . . . . DSIGN_RED
      100101 00 W   . . . . . . . DSIGN_GREEN
      100110 00 W   . . . . . . . DSIGN_BLUE
      100111 00 RGB . . . . . . . DSIGN_RGB
      101000 00 W   . . . PGA_RED   PGA_RED   PGA_RED   PGA_RED   PGA_RED
      101001 00 W   . . . PGA_GREEN PGA_GREEN PGA_GREEN PGA_GREEN PGA_GREEN
      101010 00 W   . . . PGA_BLUE  PGA_BLUE  PGA_BLUE  PGA_BLUE  PGA_BLUE
      101011 00 RGB . . . PGA_RGB   PGA_RGB   PGA_RGB   PGA_RGB   PGA_RGB
      """;

  /** The same in all four 16-bit maps. The WM819x descriptions give 00 for the DACs; maps win. */
  private static final String COLOUR_ROWS =
      """
      100000 80 RW  DAC_RED
      100001 80 RW  DAC_GREEN
      100010 80 RW  DAC_BLUE
      100011 80 RGB DAC_RGB
      101000 00 RW  PGA_RED
      101001 00 RW  PGA_GREEN
      101010 00 RW  PGA_BLUE
      101011 00 RGB PGA_RGB
      """;

  private static final String WM8152_MAP =
      """
      000001 0F RW 0    MODE3 PGAFS     PGAFS   1       1     CDS  EN
      000010 23 RW DEL  DEL   RLCDACRNG 0       VRLCEXT INVOP 1    1
      000011 1F RW 0    0     CDSREF    CDSREF  RLCV    RLCV  RLCV RLCV
      000100 00 COMMAND
      000110 05 RW 0    0     INTM      INTM    RLCINT  1     0    1
      000111 41 R  REV
      001000 00 RW 0    0     0         POSNNEG VDEL    VDEL  VDEL VSMPDET
      001001 00 RW TCLK 0     0         0       0       0     0    0
      001010 00 RW 0
      001011 00 RW 0
      001100 00 RW 0
      """;

  /** The two maps differ only in that the WM8192's leaves b7 of the first row blank. */
  private static final String WM819X_MAP =
      """
      000001 03 RW 0    MODE4 PGAFS     PGAFS   SELPD   MONO   CDS      EN
      000010 20 RW DEL  DEL   RLCDACRNG 0       VRLCEXT INVOP  MUXOP    MUXOP
      000011 1F RW CHAN CHAN  CDSREF    CDSREF  RLCV    RLCV   RLCV     RLCV
      000100 00 COMMAND
      000101 00 COMMAND
      000110 00 RW FM   FM    INTM      INTM    RLCINT  FME    ACYCNRLC LINEBYLINE
      000111 41 R  REV
      001000 00 RW 0    0     0         POSNNEG VDEL    VDEL   VDEL     VSMPDET
      001001 00 RW 0    0     0         0       SELDIS  SELDIS SELDIS   SELDIS
      001010 00 RW 0
      001011 00 RW 0
      001100 00 RW 0
      """;

  /** Test Reg 1 follows the map; the description of OPDLY would make its default 16. */
  private static final String WM8259_MAP =
      """
      000001 03 RW 0    MODE3 PGAFS     PGAFS   INPTIE  INPSEL CDS  EN
      000010 23 RW DEL  DEL   RLCDACRNG 0       VRLCEXT INVOP  1    1
      000011 1F RW 0    0     CDSREF    CDSREF  RLCV    RLCV   RLCV RLCV
      000100 00 COMMAND
      000110 05 RW 0    0     INTM      INTM    RLCINT  1      0    1
      000111 05 R  REV
      001000 00 RW 0    0     0         POSNNEG VDEL    VDEL   VDEL VSMPDET
      001001 06 RW TCLK 0     0         OPDLY   OPDLY   1      1    INPRES
      001010 00 RW 0
      001011 00 RW 0
      001100 00 RW 0
      001101 00 RW 0
      001110 00 R  0
      001111 00 R  0
      """;

  private static final Datasheet WM8146 =
      MapParser.parse(
          WM8146_MAP,
          SerialTiming.nanos(83.3, 37.5, 37.5, 10, 10, 20, 20, 50, 0, 0, 0, 50),
          new AnalogueLaws.TwelveBit());

  private static final Datasheet WM8152 =
      MapParser.parse(
          WM8152_MAP + COLOUR_ROWS,
          SerialTiming.nanos(41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30, 30, 0),
          new AnalogueLaws.SixteenBit(Datasheets::linearGain, 0.39, 0.25, 0.26, 0.16));

  private static final Datasheet WM8192 =
      MapParser.parse(
          WM819X_MAP + COLOUR_ROWS,
          SerialTiming.nanos(83.3, 37.5, 37.5, 10, 10, 20, 20, 50, 35, 35, 25, 50),
          new AnalogueLaws.SixteenBit(Datasheets::reciprocalGain, 0.39, 0.25, 0.26, 0.17));

  private static final Datasheet WM8199 =
      MapParser.parse(
          WM819X_MAP + COLOUR_ROWS,
          SerialTiming.nanos(41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30, 30, 20),
          new AnalogueLaws.SixteenBit(Datasheets::reciprocalGain, 0.39, 0.25, 0.26, 0.17));

  private static final Datasheet WM8259 =
      MapParser.parse(
          WM8259_MAP + COLOUR_ROWS,
          SerialTiming.nanos(41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30, 30, 0),
          new AnalogueLaws.SixteenBit(Datasheets::linearGain, 0.3, 0.18, 0.2, 0.123));

  private Datasheets() {}

  public static Datasheet of(ChipModel model) {
    return switch (model) {
      case WM8146 -> WM8146;
      case WM8152 -> WM8152;
      case WM8192 -> WM8192;
      case WM8199 -> WM8199;
      case WM8259 -> WM8259;
    };
  }

  /** The limits of tPD. Only the WM8259 has OPDLY, whose invalid code 3 is taken to act as 2. */
  public static DelayRange outputDelay(ChipModel model, int opdly) {
    return switch (model) {
      case WM8146, WM8192 -> new DelayRange(0, 75);
      case WM8152 -> new DelayRange(0, 20);
      case WM8199 -> new DelayRange(0, 30);
      case WM8259 ->
          switch (opdly) {
            case 0 -> new DelayRange(5, 13);
            case 1 -> new DelayRange(8, 16);
            default -> new DelayRange(9, 17);
          };
    };
  }

  /** The WM8146's datasheet gives no input signal limits. It is taken to have the others'. */
  public static InputRatings inputRatings(ChipModel model) {
    return switch (model) {
      case WM8146, WM8192, WM8199 -> new InputRatings(3, 4.75, 5.0, 5.25, 0.3);
      case WM8152 -> new InputRatings(1, 4.75, 5.0, 5.25, 0.3);
      case WM8259 -> new InputRatings(2, 2.97, 3.3, 3.63, 0.3);
    };
  }

  private static double linearGain(int code) {
    return 0.78 + code * 7.57 / 255;
  }

  private static double reciprocalGain(int code) {
    return 208.0 / (283 - code);
  }
}
