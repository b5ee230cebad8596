package dev.wmafe.mock.junit;

import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.mock.MockTransport;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ParameterResolutionException;

/** The boards of one test, which its BeforeEach and AfterEach methods share. Counted from 0. */
final class TestBoards {
  private static final int MOST_VIOLATIONS_SHOWN = 20;

  private final List<MockTransport> mocks = new ArrayList<>();
  private final Map<Integer, Device<?>> devices = new HashMap<>();
  private String countedFrom = "";

  /** The method's parameters of one type, in order. */
  static List<Parameter> parameters(Executable method, Class<?> type) {
    return Stream.of(method.getParameters()).filter(each -> each.getType() == type).toList();
  }

  /** Which board a parameter is for. The first method to ask decides how many there are. */
  int boardOf(Parameter parameter) {
    Executable method = parameter.getDeclaringExecutable();
    List<Parameter> alike = parameters(method, parameter.getType());
    String takes =
        method.getName()
            + "() takes "
            + alike.size()
            + " of "
            + parameter.getType().getSimpleName();
    if (mocks.isEmpty()) {
      countedFrom = takes;
      alike.forEach(unused -> mocks.add(MockTransport.create()));
    }
    if (alike.size() != mocks.size()) {
      throw new ParameterResolutionException(
          countedFrom
              + ", but "
              + takes
              + ", so it is not clear which board is meant. Of each type, take one for every board"
              + " of the test, in the same order, or none.");
    }
    return alike.indexOf(parameter);
  }

  MockTransport mock(int board) {
    return mocks.get(board);
  }

  /** The chip of a board that has been given a device. */
  Optional<Chip<?>> chip(int board) {
    return Optional.ofNullable(devices.get(board)).map(Device::chip);
  }

  Device<?> device(int board, Chip<?> chip) {
    Device<?> device = devices.get(board);
    if (device == null) {
      device = Device.reset(chip, mock(board));
      mock(board).board().clearHistory();
      devices.put(board, device);
    }
    if (!device.chip().equals(chip)) {
      throw new ParameterResolutionException(
          "Board %d of this test cannot be both a %s and a %s. For two boards, take two devices in"
                  .formatted(board + 1, device.chip(), chip)
              + " each method, in the same order.");
    }
    return device;
  }

  /** Closes every mock, then fails if any chip saw its protocol broken. */
  void finish() {
    mocks.forEach(MockTransport::close);
    StringJoiner text = new StringJoiner("\n");
    for (int board = 0; board < mocks.size(); board++) {
      if (!mock(board).violations().isEmpty()) {
        String which = mocks.size() == 1 ? "" : " of board " + (board + 1);
        text.add("The simulated chip" + which + " saw its protocol broken:");
        mock(board).violations().stream()
            .limit(MOST_VIOLATIONS_SHOWN)
            .forEach(violation -> text.add("  " + violation.rule() + ": " + violation.detail()));
      }
    }
    if (text.length() > 0) {
      throw new AssertionError(text.toString());
    }
  }
}
