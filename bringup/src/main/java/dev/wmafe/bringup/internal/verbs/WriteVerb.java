package dev.wmafe.bringup.internal.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.bringup.internal.command.Arguments;
import dev.wmafe.bringup.internal.command.Show;
import dev.wmafe.bringup.internal.command.Step;
import dev.wmafe.bringup.internal.command.Syntax;
import dev.wmafe.bringup.internal.command.Verb;
import dev.wmafe.internal.support.Names;
import dev.wmafe.internal.support.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code afe write}. */
final class WriteVerb implements Verb {
  @Override
  public String name() {
    return "write";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Send exactly these register writes, in order, and read them back.",
            "Undocumented addresses, wrong must-be bits and reserved codes are refused unless"
                + " --force is given.",
            "Example: afe write 01=23 02=24")
        .operands("AA=VV", 1, Syntax.ANY_NUMBER, "Address and value, always hex; 0x is optional.")
        .with(Syntax.NO_VERIFY);
  }

  @Override
  public Step parse(Arguments arguments) {
    List<Frame.Write> writes = new ArrayList<>();
    for (Map.Entry<String, String> pair : arguments.pairs("01=23")) {
      writes.add(new Frame.Write(hex(pair.getKey()), hex(pair.getValue())));
    }
    return sending(writes, arguments.chip(), arguments);
  }

  static <C> Step sending(List<Frame.Write> writes, Chip<C> chip, Arguments arguments) {
    return session -> {
      Device<C> device = session.attached(chip);
      return Show.change(
          device,
          session.change(device, () -> device.write(writes, arguments.writeOptions())),
          List.of());
    };
  }

  static int hex(String text) {
    return Numbers.parseHex(text)
        .orElseThrow(
            () ->
                AfeException.invalid(
                    Names.quote(text)
                        + " is not a hex number, such as 2B or 0x2B. For fields by name, use 'set'"
                        + " and 'get'."));
  }
}
