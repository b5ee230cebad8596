package dev.wmafe.ft232hmock;

import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Field;
import dev.wmafe.Register;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * One random call on a device.
 *
 * @param call makes it, and returns the registers that it claims the chip holds
 * @param commands how many frames with a side effect it asks for
 * @param pins the change to a spare pin that it asks for, if any
 * @param blinds whether it turns the chip's read-back off
 */
record Operation<C>(
    String name,
    Function<Device<C>, Map<Integer, Integer>> call,
    int commands,
    Map<String, Drive> pins,
    boolean blinds) {
  /** Two of each bank, so that a change can disturb a neighbour. */
  static final List<String> PINS = List.of("D6", "D7", "C0", "C7");

  private static final int RESET = 0x04;
  private static final int AUTO_CYCLE_RESET = 0x05;

  Operation(String name, Function<Device<C>, Map<Integer, Integer>> call, int commands) {
    this(name, call, commands, Map.of(), false);
  }

  static boolean isCommand(Chip<?> chip, Frame frame) {
    return frame instanceof Frame.Write
        && chip.register(frame.address())
            .filter(register -> register.access() == Register.Access.COMMAND)
            .isPresent();
  }

  static <C> Operation<C> random(Device<C> device, SplittableRandom random) {
    Chip<C> chip = device.chip();
    return switch (random.nextInt(device.canReadBack() ? 10 : 7)) {
      case 0, 1, 2 -> fields(device.shadow(), random);
      case 3 -> writes(chip, random, random.nextInt(100) == 0 ? 700 : 1 + random.nextInt(8));
      case 4 -> new Operation<>("reset", afe -> afe.reset().after().registers(), 1);
      case 5 -> {
        Snapshot<C> state = chip.defaults().with(settings(chip, random, 20));
        yield new Operation<>(
            "apply " + state,
            afe -> afe.apply(state, WriteOption.FORCE).after().registers(),
            0,
            Map.of(),
            hasOutputsOff(state));
      }
      case 6 -> {
        String pin = PINS.get(random.nextInt(PINS.size()));
        Drive drive = Drive.values()[random.nextInt(Drive.values().length)];
        yield new Operation<>(
            "gpio " + pin + " " + drive,
            afe -> {
              drive.apply(afe.gpio(), pin);
              return Map.of();
            },
            0,
            Map.of(pin, drive),
            false);
      }
      case 7 -> new Operation<>("snapshot", afe -> afe.snapshot().registers(), 0);
      default -> reads(chip, random);
    };
  }

  private static <C> List<Setting<? super C>> settings(
      Chip<C> chip, SplittableRandom random, int count) {
    List<Field<? super C, ?>> fields = chip.fields();
    List<Setting<? super C>> settings = new ArrayList<>();
    while (settings.size() < count) {
      if (fields.get(random.nextInt(fields.size())) instanceof Field.Writable<? super C, ?> field) {
        settings.add(field.toCode(random.nextInt(1 << field.width())));
      }
    }
    return settings;
  }

  private static <C> Operation<C> fields(Snapshot<C> before, SplittableRandom random) {
    Chip<C> chip = before.chip();
    List<Setting<? super C>> settings = settings(chip, random, 1 + random.nextInt(6));
    return new Operation<>(
        "fields " + settings,
        afe -> {
          Snapshot<C> wanted = afe.shadow().with(settings);
          afe.apply(settings, WriteOption.FORCE);
          Map<Integer, Integer> claimed = new HashMap<>();
          for (Setting<? super C> setting : settings) {
            for (Field<?, ?> field : chip.storedFields(setting.field())) {
              for (Register register : chip.registersOf(field)) {
                claimed.put(register.address(), wanted.register(register.address()));
              }
            }
          }
          return claimed;
        },
        0,
        Map.of(),
        hasOutputsOff(before.with(settings)));
  }

  static boolean hasOutputsOff(Snapshot<?> state) {
    return state.chip().findField("OPD").isPresent() && state.code("OPD") == 1;
  }

  private static <C> Operation<C> writes(Chip<C> chip, SplittableRandom random, int count) {
    List<Frame.Write> writes = new ArrayList<>();
    Map<Integer, Integer> claimed = new HashMap<>();
    for (int i = 0; i < count; i++) {
      Frame.Write write = new Frame.Write(0x20 + random.nextInt(3), random.nextInt(256));
      if (random.nextInt(8) == 0) {
        boolean cycles = isCommand(chip, new Frame.Write(AUTO_CYCLE_RESET, 0));
        write = new Frame.Write(cycles && random.nextBoolean() ? AUTO_CYCLE_RESET : RESET, 0);
      } else {
        claimed.put(write.address(), write.data());
      }
      if (write.address() == RESET) {
        claimed.putAll(chip.defaults().registers());
      }
      writes.add(write);
    }
    return new Operation<>(
        "write " + writes,
        afe -> {
          afe.write(writes, WriteOption.FORCE);
          return claimed;
        },
        (int) writes.stream().filter(write -> isCommand(chip, write)).count());
  }

  /** Raw reads are unchecked, so they show whether replies stay matched to their reads. */
  private static <C> Operation<C> reads(Chip<C> chip, SplittableRandom random) {
    List<Integer> addresses = new ArrayList<>(chip.defaults().registers().keySet());
    Collections.shuffle(addresses, new Random(random.nextLong()));
    List<Frame.Read> reads =
        addresses.stream().limit(1 + random.nextInt(6)).map(Frame.Read::new).toList();
    return new Operation<>(
        "raw " + reads,
        afe -> {
          int[] words = afe.exchange(reads);
          Map<Integer, Integer> claimed = new HashMap<>();
          for (int i = 0; i < words.length; i++) {
            claimed.put(reads.get(i).address(), words[i]);
          }
          return claimed;
        },
        0);
  }

  boolean isVerified() {
    return !name.startsWith("raw") && !isGpio() && !blinds;
  }

  boolean isGpio() {
    return !pins.isEmpty();
  }
}
