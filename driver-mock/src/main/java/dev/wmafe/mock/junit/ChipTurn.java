package dev.wmafe.mock.junit;

import dev.wmafe.Chip;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;

/** One run of an {@link EachChip} test. */
final class ChipTurn
    implements TestTemplateInvocationContext, BeforeEachCallback, ParameterResolver {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(ChipTurn.class);

  private final Chip<?> chip;
  private boolean taken;

  ChipTurn(Chip<?> chip) {
    this.chip = chip;
  }

  static Optional<ChipTurn> of(ExtensionContext context) {
    return Optional.ofNullable(context.getStore(NAMESPACE).get(ChipTurn.class, ChipTurn.class));
  }

  Chip<?> takeChip() {
    taken = true;
    return chip;
  }

  /** A test that never had the chip would pass under its name without having tried it. */
  void requireTaken() {
    if (!taken) {
      throw new AssertionError(
          "This @EachChip test never used the " + chip + ". Take a Device<?> or a Chip<?>.");
    }
  }

  @Override
  public String getDisplayName(int invocationIndex) {
    return chip.name();
  }

  @Override
  public List<Extension> getAdditionalExtensions() {
    return List.of(this);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    context.getStore(NAMESPACE).put(ChipTurn.class, this);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Chip.class
        && MockAfeExtension.takesAnyChip(parameter.getParameter());
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return takeChip();
  }
}
