package dev.wmafe.mock.junit;

import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.mock.MockTransport;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Gives each test fresh mocks, and fails the test if a simulated chip saw its serial protocol or
 * timing broken.
 *
 * <p>A test, or its {@code BeforeEach} and {@code AfterEach} methods, can take these parameters:
 *
 * <ul>
 *   <li>{@code Device<Wm8199>}, or a device of any other chip: just reset, with an empty history;
 *   <li>{@code Device<?>}: the same, of the chip whose turn it is under {@link EachChip}, or else
 *       of the chip that the test or an earlier method names for that board;
 *   <li>{@link MockTransport}: the mock under that device, or one on which to start your own.
 * </ul>
 *
 * <p>In each method, the first device and the first mock are those of the test's first board, the
 * second of its second, and so on. Of each type a method takes one for every board, or none.
 */
public final class MockAfeExtension
    implements ParameterResolver, AfterEachCallback, TestTemplateInvocationContextProvider {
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
    if (store.get(TestBoards.class) == null) {
      store.put(TestBoards.class, new TestBoards());
    }
    TestBoards boards = store.get(TestBoards.class, TestBoards.class);
    Parameter declared = parameter.getParameter();
    int board = boards.boardOf(declared);
    if (declared.getType() == MockTransport.class) {
      return boards.mock(board);
    }
    Optional<Chip<?>> chip =
        takesAnyChip(declared) ? chosenChip(boards, board, context) : namedChip(declared);
    return boards.device(
        board,
        chip.orElseThrow(
            () ->
                new ParameterResolutionException(
                    "Name the chip in the parameter's type, as in Device<Wm8199>, or take a"
                        + " Device<?> and put @EachChip in place of @Test.")));
  }

  private static Optional<Chip<?>> chosenChip(
      TestBoards boards, int board, ExtensionContext context) {
    List<Parameter> ofTheTest =
        TestBoards.parameters(context.getRequiredTestMethod(), Device.class);
    Optional<Chip<?>> named =
        board < ofTheTest.size() ? namedChip(ofTheTest.get(board)) : Optional.empty();
    return named
        .or(() -> ChipTurn.of(context).map(ChipTurn::takeChip))
        .or(() -> boards.chip(board));
  }

  private static Optional<Chip<?>> namedChip(Parameter device) {
    return device.getParameterizedType() instanceof ParameterizedType type
            && type.getActualTypeArguments()[0] instanceof Class<?> chip
        ? Optional.of(Chips.named(chip.getSimpleName()))
        : Optional.empty();
  }

  /** Whether the type's argument is {@code ?}, or an unbounded variable of the method's own. */
  static boolean takesAnyChip(Parameter parameter) {
    if (!(parameter.getParameterizedType() instanceof ParameterizedType type)) {
      return false;
    }
    Type chip = type.getActualTypeArguments()[0];
    return chip instanceof TypeVariable<?> variable
        ? variable.getGenericDeclaration() instanceof Method
            && List.of(variable.getBounds()).equals(List.of(Object.class))
        : chip.getTypeName().equals("?");
  }

  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getTestMethod(), EachChip.class);
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    String[] names =
        AnnotationSupport.findAnnotation(context.getTestMethod(), EachChip.class)
            .orElseThrow()
            .value();
    List<Chip<?>> chips =
        names.length == 0 ? Chips.all() : Stream.of(names).<Chip<?>>map(Chips::named).toList();
    return chips.stream().map(ChipTurn::new);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    TestBoards boards = context.getStore(NAMESPACE).remove(TestBoards.class, TestBoards.class);
    if (boards != null) {
      boards.finish();
    }
    if (context.getExecutionException().isEmpty()) {
      ChipTurn.of(context).ifPresent(ChipTurn::requireTaken);
    }
  }
}
