package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.shared.datasheets.AnalogueLaws;
import dev.wmafe.simulator.shared.datasheets.BusFormat;
import dev.wmafe.simulator.shared.datasheets.ClockTiming;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.datasheets.Role;
import dev.wmafe.simulator.shared.datasheets.Tolerances;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chip from its analogue inputs to its ADC's output. */
public final class FrontEnd {
  private final ChipModel model;
  private final Circuit circuit;
  private final Datasheet sheet;
  private final AnalogueLaws laws;
  private final Fields fields;
  private final InputPins pins;
  private final Tolerances tolerances;
  private final ChannelErrors[] errors = new ChannelErrors[3];
  private boolean noisy;
  private @Nullable Bend bend;
  private SplitMix noise;
  private SplitMix garbage;
  private double externalReference;
  private int latency;

  public FrontEnd(ChipModel model, Circuit circuit) {
    this.model = model;
    this.circuit = circuit;
    sheet = Datasheets.of(model);
    laws = sheet.laws();
    fields = circuit.registers().fields();
    pins = new InputPins(sheet, fields, circuit);
    tolerances = sheet.tolerances();
    setPart(0, false, false, null);
  }

  public void setPart(long seed, boolean withErrors, boolean withNoise, @Nullable Bend ofTheAdc) {
    bend = ofTheAdc;
    SplitMix random = new SplitMix(seed, 0);
    Arrays.setAll(
        errors, i -> withErrors ? ChannelErrors.draw(tolerances, random) : ChannelErrors.NONE);
    noisy = withNoise;
    noise = new SplitMix(seed, 1);
    garbage = new SplitMix(seed, 2);
    circuit.noteChange();
  }

  public void setExternalReference(double volts) {
    externalReference = volts;
    circuit.noteChange();
  }

  public void setAcCoupled(boolean coupled) {
    pins.acCoupled = coupled;
    circuit.noteChange();
  }

  public void setRlcPin(boolean high) {
    pins.rlcPinHigh = high;
    circuit.noteChange();
  }

  /** In half periods; 0 leaves it to the chip. */
  public void setLatency(int halfPeriods) {
    latency = halfPeriods;
    circuit.noteChange();
  }

  public int samplesPerPixel() {
    return routes().size();
  }

  public void pulseAutoCycle() {
    if (fields.autoCycles()) {
      circuit.registers().stepAutoCycle();
    }
  }

  /** Levels are indexed by pin, then pixel. */
  public int[] convert(double[][] reset, double[][] video) {
    int[] samples = samples(reset, video);
    List<Route> routes = routes();
    BusFormat format = sheet.busFormat(fields);
    ConverterFaults faults = circuit.converterFaults();
    for (int i = 0; faults.hasWireFaults() && i < samples.length; i++) {
      samples[i] =
          faults.throughTheWires(samples[i], routes.get(i % routes.size()).channel(), format);
    }
    return dropFlags(samples);
  }

  public PixelBus drive(double[][] reset, double[][] video, int mclkPerPixel) {
    List<Route> routes = routes();
    // A refusal comes first, so that it draws nothing from the noise stream.
    BusTiming timing = timing(mclkPerPixel);
    BusFormat format = sheet.busFormat(fields);
    long slots = (long) video[0].length * mclkPerPixel * timing.slotsPerPeriod(format);
    if (slots > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(slots + " bus slots are too many for one capture");
    }
    int[] channels = routes.stream().mapToInt(Route::channel).toArray();
    return new PixelBus(
        samples(reset, video),
        channels,
        format,
        timing,
        outputState(),
        garbage.next(),
        circuit.converterFaults().wiresAsTheyAre());
  }

  /** The datasheet's longest, by the registers as they are. */
  public double outputDelayNanos() {
    int code = fields.has(Role.OUTPUT_DELAY) ? fields.code(Role.OUTPUT_DELAY) : 0;
    return sheet.outputDelay(code).longestNanos();
  }

  ClockTiming clockTiming() {
    return sheet.clockTiming();
  }

  /** Throws if the chip cannot run at this ratio. */
  BusTiming timing(int mclkPerPixel) {
    return BusTiming.of(model, fields, samplesPerPixel(), mclkPerPixel, latency);
  }

  BusMode busMode() {
    boolean singleRate = fields.singleRateClock();
    boolean detects = !singleRate && fields.isOn(Role.EDGE_DETECT);
    return new BusMode(
        samplesPerPixel(),
        singleRate,
        detects,
        !detects || fields.isOn(Role.DETECT_RISING_EDGE),
        1 + (detects ? fields.code(Role.DETECT_DELAY) : 0),
        sheet.busFormat(fields),
        outputState(),
        Math.round(outputDelayNanos() * Picos.NANO));
  }

  PixelLaw pixelLaw() {
    List<Route> routes = routes();
    double vrlc = vrlc();
    return new PixelLaw(
        vrlc,
        routes.stream().mapToInt(Route::channel).toArray(),
        routes.stream().map(route -> sampler(route, vrlc)).toList());
  }

  InputPins.Levels atThePins(InputPins.Levels sensor, PixelLaw law) {
    return pins.sample(sensor, law.clampVolts);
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
    if (sheet.garbles(fields)) {
      int topCode = sheet.adc(fields).topCode();
      Arrays.setAll(samples, i -> (int) garbage.next() & topCode);
      return samples;
    }
    double[] fixed =
        fields.isOn(Role.DOUBLE_SAMPLING)
            ? null
            : constant(pixels, sheet.singleEndedReference(vrlc));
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

  private PixelLaw.Sampler sampler(Route route, double vrlc) {
    if (!converts()) {
      return (seen, pixel) -> 0;
    }
    if (sheet.garbles(fields)) {
      int topCode = sheet.adc(fields).topCode();
      return (seen, pixel) -> (int) garbage.next() & topCode;
    }
    if (!route.live()) {
      ChannelLaw dead = law(0, 0, 0, 0);
      return (seen, pixel) -> dead.sample(0, noise);
    }
    ChannelLaw law = law(route);
    boolean tied = fields.isOn(Role.INPUTS_TIED);
    boolean cds = fields.isOn(Role.DOUBLE_SAMPLING);
    double fixed = sheet.singleEndedReference(vrlc);
    return (seen, pixel) -> {
      double reference = cds ? level(seen.reset, route, tied, pixel) : fixed;
      return law.sample(level(seen.video, route, tied, pixel) - reference, noise);
    };
  }

  private ChannelLaw law(Route route) {
    ChannelErrors error = errors[route.channel()];
    ConverterFaults faults = circuit.converterFaults();
    int channel = route.channel();
    int colour = route.colour();
    double dac =
        laws.offsetVolts(
            fields.code(Role.OFFSETS.get(colour)) & ~faults.deadOffsetBits[channel],
            fields.isOn(Role.OFFSET_SIGNS.get(colour)),
            fields.isOn(Role.WIDE_OFFSET_RANGE));
    double offset = dac * error.dacFactor() + error.offsetVolts() + faults.offsetVolts[channel];
    double gain = laws.gain(fields.code(Role.GAINS.get(colour)) & ~faults.deadGainBits[channel]);
    boolean after = sheet.offsetFollowsGain();
    double rms = noisy ? sheet.noise(fields, gain) * faults.noiseFactor[channel] : 0;
    return law(
        after ? 0 : offset,
        gain * error.gainFactor() * faults.gainFactor[channel],
        after ? offset : 0,
        rms);
  }

  private ChannelLaw law(double before, double gain, double after, double rms) {
    return new ChannelLaw(
        before, gain, after, rms, sheet.adc(fields), fields.isOn(Role.INVERT), bend);
  }

  /** The level on VRLC: what the inputs are clamped to. */
  private double vrlc() {
    return fields.isOn(Role.EXTERNAL_CLAMP_LEVEL)
        ? pins.sampleVrlc(externalReference)
        : sheet.clampVolts(fields) - lostClampVolts();
  }

  private double lostClampVolts() {
    int lost = fields.code(Role.CLAMP_LEVEL) & circuit.converterFaults().deadClampBits;
    boolean low = fields.isOn(Role.CLAMP_LOW_RANGE);
    return laws.clampVolts(lost, low) - laws.clampVolts(0, low);
  }

  /** Tied inputs meet half way, as two equal sources would. */
  private static double level(double[][] levels, Route route, boolean tied, int pixel) {
    return tied ? (levels[0][pixel] + levels[1][pixel]) / 2 : levels[route.pin()][pixel];
  }

  private double[] input(double[][] levels, Route route) {
    if (!fields.isOn(Role.INPUTS_TIED)) {
      return levels[route.pin()];
    }
    double[] tied = new double[levels[0].length];
    Arrays.setAll(tied, pixel -> level(levels, route, true, pixel));
    return tied;
  }

  private List<Route> routes() {
    return Routing.routes(sheet, fields, circuit.registers().autoCycleColour());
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
