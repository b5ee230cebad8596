package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Colour;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;

/** Judges the signal path, once the bus has shown no fault. */
final class Analogue {
  /** The steps of the offset DAC that an input may wander by, and still let it be judged. */
  private static final double MOST_WANDER = 3;

  private static final String EVERYTHING = "Offset, gain and noise";

  private final Laws laws;
  private final Findings findings;
  private final Setup<?> setup;
  private final List<Channel> straight = new ArrayList<>();
  private boolean unsteady;
  private boolean amplifies;

  Analogue(Laws laws, Findings findings, Setup<?> setup) {
    this.laws = laws;
    this.findings = findings;
    this.setup = setup;
  }

  /** Returns whether some level was seen to follow its offset in a straight line. */
  boolean run(List<Channel> channels) {
    amplifies = channels.stream().anyMatch(each -> !each.low.isEmpty() && Ladder.hadSignal(each));
    for (Channel channel : channels) {
      if (channel.brief && findings.hasFault(channels.get(0).colour)) {
        findings.skip(EVERYTHING, "they go through the channel that failed", channel.colour);
      } else {
        judge(channel);
      }
    }
    if (straight.size() == 3
        && !Selftest.hasOneChannel(setup)
        && !laws.converter.offsetAfterGain()) {
      GainCheck.match(laws, findings, straight);
    }
    List<Channel> sound = new ArrayList<>();
    for (Channel channel : straight) {
      if (findings.hasFault(channel.colour)) {
        findings.skip("The zero error", "it is measured through what failed", channel.colour);
      } else {
        sound.add(channel);
      }
    }
    Clamps.obstacle(setup)
        .ifPresentOrElse(
            why -> findings.skip(ClampCheck.WHAT, why),
            () -> new ClampCheck(laws, findings).run(sound));
    new ZeroCheck(laws, findings, setup).run(sound);
    // A pass must have shown that the colours in use convert, or at least one of them.
    if (!findings.hasFault()
        && straight.stream().noneMatch(channel -> setup.colours().contains(channel.colour))) {
      findings.add(unsteady ? unsteadyInput() : inputOutOfRange());
    }
    return straight.stream().anyMatch(channel -> channel.scale() > 0.25);
  }

  private void judge(Channel channel) {
    Colour colour = channel.colour;
    if (!channel.isInRange()) {
      findings.skip(EVERYTHING, "the level stays at an end of the range", colour);
      if (setup.isOn(Role.DOUBLE_SAMPLING)) {
        findings.add(
            Fault.of(
                Fault.Kind.INPUT_OUT_OF_RANGE,
                colour,
                "With CDS, which takes away any steady input, "
                    + Names.of(colour)
                    + " stays at an end of the range. Cover the sensor, or ground the input. If it"
                    + " stays, the channel is damaged."));
      }
    } else if (!channel.responds()) {
      findings.skip(EVERYTHING, "the channel is dead", colour);
      findings.add(
          Fault.of(
              Fault.Kind.DEAD_CHANNEL,
              colour,
              laws.chip.offset(colour)
                  + " does not move the level. The channel's amplifier or offset DAC is dead: check"
                  + " the analogue supply, and then replace the chip."));
    } else if (channel.wander() > MOST_WANDER * laws.codesPerStep(0)) {
      unsteady = true;
      findings.skip(EVERYTHING, "the level wanders, as a floating input's does", colour);
    } else {
      if (new OffsetCheck(laws, findings, channel).run()) {
        straight.add(channel);
        judgeTheGain(channel);
      } else {
        findings.skip("The gain and the zero error", "they need a sound offset DAC", colour);
      }
      NoiseCheck.run(laws, findings, channel);
    }
  }

  private void judgeTheGain(Channel channel) {
    if (findings.hasFault(channel.colour)) {
      findings.skip("The gain's law and bits", "the offset's step is wrong", channel.colour);
    } else if (laws.converter.offsetAfterGain() && amplifies && !Ladder.hadSignal(channel)) {
      findings.add(
          Fault.of(
              Fault.Kind.DEAD_CHANNEL,
              channel.colour,
              laws.chip.gain(channel.colour)
                  + " does not move the level, with CDS or without, though another colour's gain"
                  + " does. Unless this one input is tied to the reference, its amplifier is dead:"
                  + " replace the chip."));
    } else {
      new GainCheck(laws, findings, channel).run();
    }
  }

  private static Fault unsteadyInput() {
    return Fault.of(
        Fault.Kind.INPUT_UNSTEADY,
        "The same settings give different levels, so nothing could be measured. Ground or clamp"
            + " the inputs, or cover the sensor, and check that each capture starts after the"
            + " write before it.");
  }

  private static Fault inputOutOfRange() {
    return Fault.of(
        Fault.Kind.INPUT_OUT_OF_RANGE,
        "The level stays at an end of the range, so nothing could be measured. Bring the input"
            + " nearer to the reference, or turn CDS on.");
  }
}
