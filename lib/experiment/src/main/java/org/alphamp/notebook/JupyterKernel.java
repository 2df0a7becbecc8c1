package org.alphamp.notebook;

import static org.alphamp.notebook.Reflection.call;
import static org.alphamp.notebook.Reflection.get;

import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The running kernel, which may be JJava or IJava. */
final class JupyterKernel {
  /** Tuned, so that a drag does not feel it and an idle kernel stays idle. */
  private static final long POLL_MILLIS = 3;

  private final Object kernel;
  private final Object renderer;
  private @Nullable Comms comms;

  JupyterKernel(Object kernel) {
    this.kernel = kernel;
    this.renderer = get(kernel, "getRenderer");
    register(Output.class, Function.identity());
  }

  /** The kernel that runs in this JVM, if any. */
  static Optional<JupyterKernel> find() {
    return instance("org.dflib.jjava.jupyter.kernel.BaseKernel", "notebookKernel")
        .or(() -> instance("io.github.spencerpark.ijava.IJava", "getKernelInstance"))
        .map(JupyterKernel::new);
  }

  void addCellHelp() {
    CellHelp.addTo(kernel);
  }

  /** Makes values of this type and its subtypes show through the view. */
  <T> void register(Class<T> type, Function<T, Output> view) {
    Object registration = get(renderer, "createRegistration", type);
    call(registration, "preferring", (Object) new String[] {Output.TEXT});
    Object function =
        Reflection.lambda(
            Reflection.lastParameter(registration, "register", 1),
            arguments -> {
              fill(get(arguments[1], "getOutputContainer"), view.apply(type.cast(arguments[0])));
              return null;
            });
    call(registration, "register", function);
  }

  /** The kernel's side of the widget protocol. */
  synchronized Comms comms() {
    if (comms == null) {
      comms = new Comms(get(kernel, "getCommManager"));
      comms.serve("jupyter.widget.control", Widget::everyState);
      pollOften();
    }
    return comms;
  }

  /** The kernel sleeps for 50 ms after each look for a message, which a drag would feel. */
  private void pollOften() {
    try {
      Object loop = Reflection.read(displayStream(), "env", "shell", "ioloop");
      LongSupplier body = (LongSupplier) Reflection.read(loop, "loopBody");
      LongSupplier sooner = () -> Math.min(body.getAsLong(), POLL_MILLIS);
      Reflection.field(loop, "loopBody").set(loop, sooner);
    } catch (ReflectiveOperationException | ClassCastException anotherKernel) {
      // Its controls work all the same.
    }
  }

  /** One run of a cell. The cell is known by the front end's name for it, or else by its code. */
  record Run(Object cell, Object request) {}

  Run running() {
    try {
      Object request = Reflection.read(displayStream(), "env", "context");
      Object name = ((Map<?, ?>) get(request, "getNonNullMetadata")).get("cellId");
      return new Run(name != null ? name : get(get(request, "getContent"), "getCode"), request);
    } catch (ReflectiveOperationException noCell) {
      return new Run(new Object(), new Object());
    }
  }

  /** How the value would show if it ended a cell. */
  Output render(Object value) {
    Map<String, Object> shown = comms().plain(get(renderer, "render", value));
    Map<String, String> forms = new LinkedHashMap<>();
    Comms.part(shown, "data").forEach((mime, form) -> forms.put(mime, form.toString()));
    return new Output(forms, Comms.part(shown, "metadata"));
  }

  /**
   * Adds a view of the widget to the running cell's outputs. A front end without widgets shows
   * nothing.
   */
  void displayWidget(String id) {
    Object data = get(renderer, "render", "");
    Map<String, ?> view = Map.of("model_id", id, "version_major", 2, "version_minor", 0);
    call(data, "putData", "application/vnd.jupyter.widget-view+json", view);
    call(displayStream(), "display", data);
  }

  /** Adds the value to the running cell's outputs. */
  void display(Object value) {
    call(displayStream(), "display", get(renderer, "render", value));
  }

  /** Adds an output, and returns what redraws it, even after its cell has ended. */
  Consumer<Output> displayLive(Output output) {
    String id = UUID.randomUUID().toString();
    Object stream = lasting(displayStream());
    Object data = get(renderer, "render", output);
    call(data, "setDisplayId", id);
    call(stream, "display", data);
    return next -> call(stream, "updateDisplay", id, get(renderer, "render", next));
  }

  /**
   * A copy of the stream that stays tied to the running cell. An interrupt ends the cell before its
   * work has stopped, and the kernel's own stream then drops whatever is sent.
   */
  private static Object lasting(Object stream) {
    try {
      Field cell = Reflection.field(stream, "env");
      Object copy = stream.getClass().getConstructor().newInstance();
      cell.set(copy, cell.get(stream));
      return copy;
    } catch (ReflectiveOperationException anotherKernel) {
      return stream;
    }
  }

  private Object displayStream() {
    Object io = get(kernel, "getIO");
    try {
      return io.getClass().getField("display").get(io);
    } catch (ReflectiveOperationException e) {
      throw Reflection.unsupported("display");
    }
  }

  private static void fill(Object displayData, Output output) {
    output.data().forEach((mime, form) -> call(displayData, "putData", mime, form));
    output.metadata().forEach((mime, facts) -> call(displayData, "putMetaData", mime, facts));
  }

  private static Optional<Object> instance(String className, String accessor) {
    try {
      return Optional.ofNullable(Class.forName(className).getMethod(accessor).invoke(null));
    } catch (ReflectiveOperationException absentOrNotStarted) {
      return Optional.empty();
    }
  }

  /**
   * The kernel's sockets use interruptible channels, so what sends must not see the thread's flag.
   */
  static void uninterrupted(Runnable sending) {
    boolean interrupted = Thread.interrupted();
    try {
      sending.run();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
