package dev.wmafe.mock.junit;

import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.mock.MockTransport;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.StringJoiner;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each test a fresh mock, and fails the test if the simulated chip saw its serial protocol or
 * timing broken.
 *
 * <p>A test, or its {@code BeforeEach} and {@code AfterEach} methods, can take these parameters:
 *
 * <ul>
 *   <li>{@code Device<Wm8199>}, or a device of any other chip: just reset, with an empty history;
 *   <li>{@link MockTransport}: the mock under that device, or one on which to start your own.
 * </ul>
 */
public final class MockAfeExtension implements ParameterResolver, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(MockAfeExtension.class);

  /** For {@code ExtendWith}. */
  public MockAfeExtension() {}

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Device.class || type == MockTransport.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "A mock lasts for one test. Take it as a parameter of the test, or of a @BeforeEach"
              + " method.");
    }
    ExtensionContext.Store store = context.getStore(NAMESPACE);
    if (store.get(MockTransport.class) == null) {
      store.put(MockTransport.class, MockTransport.create());
    }
    MockTransport mock = store.get(MockTransport.class, MockTransport.class);
    if (parameter.getParameter().getType() == MockTransport.class) {
      return mock;
    }
    Chip<?> chip = chipOf(parameter.getParameter().getParameterizedType());
    Device<?> device = store.get(Device.class, Device.class);
    if (device == null) {
      device = Device.reset(chip, mock);
      mock.board().clearHistory();
      store.put(Device.class, device);
    }
    if (!device.chip().equals(chip)) {
      throw new ParameterResolutionException(
          "One test has one mock, so it cannot take both a "
              + device.chip()
              + " and a "
              + chip
              + ".");
    }
    return device;
  }

  private static Chip<?> chipOf(Type type) {
    if (type instanceof ParameterizedType device
        && device.getActualTypeArguments()[0] instanceof Class<?> chip) {
      return Chips.named(chip.getSimpleName());
    }
    throw new ParameterResolutionException(
        "Name the chip in the parameter's type, as in Device<Wm8199>.");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    ExtensionContext.Store store = context.getStore(NAMESPACE);
    store.remove(Device.class);
    MockTransport mock = store.remove(MockTransport.class, MockTransport.class);
    if (mock == null) {
      return;
    }
    mock.close();
    if (!mock.violations().isEmpty()) {
      StringJoiner text =
          new StringJoiner("\n  ", "The simulated chip saw its protocol broken:\n  ", "");
      mock.violations().stream()
          .limit(20)
          .forEach(violation -> text.add(violation.rule() + ": " + violation.detail()));
      throw new AssertionError(text.toString());
    }
  }
}
