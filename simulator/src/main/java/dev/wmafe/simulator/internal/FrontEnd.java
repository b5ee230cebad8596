package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.AnalogueLaws;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import java.util.Arrays;
import java.util.List;

/** A chip from its analogue inputs to its ADC's output. */
public final class FrontEnd {
  private static final double VMID = 2.5;

  private final ChipModel model;
  private final Circuit circuit;
  private final AnalogueLaws laws;
  private final Fields fields;
  private final InputPins pins;
  private final Adc adc;
  private final Tolerances tolerances;
  private final ChannelErrors[] errors = new ChannelErrors[3];
  private boolean noisy;
  private SplitMix noise;
  private SplitMix garbage;
  private double externalReference;

  public FrontEnd(ChipModel model, Circuit circuit) {
    this.model = model;
    this.circuit = circuit;
    Datasheet sheet = Datasheets.of(model);
    laws = sheet.laws();
    fields = new Fields(sheet, circuit.registers());
    pins = new InputPins(Datasheets.inputRatings(model), fields, circuit);
    adc = Adc.of(model);
    tolerances = Tolerances.of(model);
    setPart(0, false, false);
  }

  public void setPart(long seed, boolean withErrors, boolean withNoise) {
    SplitMix random = new SplitMix(seed, 0);
    Arrays.setAll(
        errors, i -> withErrors ? ChannelErrors.draw(tolerances, random) : ChannelErrors.NONE);
    noisy = withNoise;
    noise = new SplitMix(seed, 1);
    garbage = new SplitMix(seed, 2);
  }

  public void setExternalReference(double volts) {
    externalReference = volts;
  }

  public void setAcCoupled(boolean coupled) {
    pins.acCoupled = coupled;
  }

  public void setRlcPin(boolean high) {
    pins.rlcPinHigh = high;
  }

  public int samplesPerPixel() {
    return routes().size();
  }

  public void pulseAutoCycle() {
    if (Routing.autoCycles(fields)) {
      circuit.registers().stepAutoCycle();
    }
  }

  /** Levels are indexed by pin, then pixel. */
  public int[] convert(double[][] reset, double[][] video) {
    return dropFlags(samples(reset, video));
  }

  /** The latency is in half periods; 0 leaves it to the chip. */
  public PixelBus drive(double[][] reset, double[][] video, int mclkPerPixel, int latency) {
    List<Route> routes = routes();
    // A refusal comes first, so that it draws nothing from the noise stream.
    BusTiming timing = BusTiming.of(model, fields, routes.size(), mclkPerPixel, latency);
    BusFormat format = BusFormat.of(model, fields);
    long slots = (long) video[0].length * mclkPerPixel * format.slotsPerPeriod();
    if (slots > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(slots + " bus slots are too many for one capture");
    }
    int[] channels = routes.stream().mapToInt(Route::channel).toArray();
    return new PixelBus(
        samples(reset, video), channels, format, timing, outputState(), garbage.next());
  }

  /** The datasheet's longest, by the registers as they are. */
  public double outputDelayNanos() {
    return Datasheets.outputDelay(model, fields.get("OPDLY")).longestNanos();
  }

  static int[] dropFlags(int[] samples) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] &= ~ChannelLaw.OVER_RANGE;
    }
    return samples;
  }

  private int[] samples(double[][] reset, double[][] video) {
    List<Route> routes = routes();
    int pixels = video[0].length;
    int[] samples = new int[Math.multiplyExact(pixels, routes.size())];
    double vrlc = vrlc();
    InputPins.Levels seen = pins.sample(new InputPins.Levels(reset, video), vrlc);
    if (!converts()) {
      return samples;
    }
    double[] fixed =
        fields.isSet("CDS") ? null : constant(pixels, model == ChipModel.WM8146 ? VMID : vrlc);
    for (int i = 0; i < routes.size(); i++) {
      Route route = routes.get(i);
      if (route.live()) {
        double[] reference = fixed == null ? input(seen.reset, route) : fixed;
        law(route).convert(input(seen.video, route), reference, noise, samples, i, routes.size());
      } else {
        double[] nothing = new double[pixels];
        law(0, 0, 0, 0).convert(nothing, nothing, noise, samples, i, routes.size());
      }
    }
    return samples;
  }

  private ChannelLaw law(Route route) {
    ChannelErrors error = errors[route.channel()];
    int colour = route.colour();
    double dac =
        laws.offsetVolts(
            fields.get("DAC", colour), fields.get("DSIGN", colour) != 0, fields.isSet("DACRNG"));
    double offset = dac * error.dacFactor() + error.offsetVolts();
    double gain = laws.gain(fields.get("PGA", colour));
    boolean twelveBit = model == ChipModel.WM8146;
    double rms = noisy ? tolerances.noise(gain, laws.gain(0), laws.gain(twelveBit ? 31 : 255)) : 0;
    return law(twelveBit ? 0 : offset, gain * error.gainFactor(), twelveBit ? offset : 0, rms);
  }

  private ChannelLaw law(double before, double gain, double after, double rms) {
    return new ChannelLaw(before, gain, after, rms, adc, zeroCode(), fields.isSet("INVOP"));
  }

  private int zeroCode() {
    int pgafs = fields.get("PGAFS");
    return adc.zeroCode(
        pgafs == 1 && follows(Contradiction.FULL_SCALE_CODE_1_IS_POSITIVE) ? 0b11 : pgafs);
  }

  private double clampVolts(int code) {
    boolean lowRange = fields.isSet("RLCDACRNG");
    if (code == 2 && follows(Contradiction.CLAMP_CODE_2_IS_LOWEST)) {
      return laws.clampVolts(0, lowRange);
    }
    double extraAtTheTop = 0;
    if (follows(Contradiction.CLAMP_REACHES_THE_TABLES_TOP)) {
      extraAtTheTop = model == ChipModel.WM8259 ? (lowRange ? 0.005 : 0) : (lowRange ? 0 : 0.02);
    }
    return laws.clampVolts(code, lowRange) + extraAtTheTop * code / 15;
  }

  private boolean follows(Contradiction otherReading) {
    return circuit.registers().follows(otherReading);
  }

  /** The level on VRLC: what the inputs are clamped to. */
  private double vrlc() {
    return fields.isSet("VRLCEXT")
        ? pins.sampleVrlc(externalReference)
        : clampVolts(fields.get(fields.has("RLCV") ? "RLCV" : "RLC"));
  }

  /** Tied inputs meet half way, as two equal sources would. */
  private double[] input(double[][] levels, Route route) {
    if (!fields.isSet("INPTIE")) {
      return levels[route.pin()];
    }
    double[] tied = new double[levels[0].length];
    Arrays.setAll(tied, pixel -> (levels[0][pixel] + levels[1][pixel]) / 2);
    return tied;
  }

  private List<Route> routes() {
    return Routing.routes(fields, circuit.registers().autoCycleColour());
  }

  private boolean converts() {
    return circuit.hasPower() && Routing.adcRuns(fields);
  }

  private PixelBus.Outputs outputState() {
    if (circuit.hasPower() && circuit.outputDisabled()) {
      return PixelBus.Outputs.FLOATING;
    }
    return converts() ? PixelBus.Outputs.DRIVEN : PixelBus.Outputs.LOW;
  }

  private static double[] constant(int pixels, double volts) {
    double[] levels = new double[pixels];
    Arrays.fill(levels, volts);
    return levels;
  }
}
