package org.alphamp.notebook;

import static org.alphamp.notebook.Reflection.call;
import static org.alphamp.notebook.Reflection.get;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.tools.ToolProvider;

/**
 * Jupyter's channels between the kernel and objects in the front end. They carry JSON, here as
 * maps.
 */
final class Comms {
  /** A channel must extend the kernel's own class, so it is compiled for the kernel that runs. */
  private static final String CHANNEL =
      """
      import BASE.kernel.comm.*;
      import BASE.messages.Message;
      import java.util.function.Consumer;

      public class Channel extends Comm {
        private final Consumer<Object> reader;

        public Channel(CommManager manager, String id, String target, Consumer<Object> reader) {
          super(manager, id, target);
          this.reader = reader;
        }

        protected void onMessage(Message message) {
          reader.accept(message);
        }

        protected void onClose(Message message, boolean sending) {}
      }
      """;

  private final Object manager;
  private final Constructor<?> channel;
  private final Object gson;

  Comms(Object manager) {
    this.manager = manager;
    Class<?> factory = Reflection.lastParameter(manager, "openComm", 2);
    try {
      channel = compile(factory).getConstructors()[0];
      Class<?> json = Reflection.lastParameter(manager, "messageComm", 2);
      Class<?> converter = json.getClassLoader().loadClass(json.getPackageName() + ".Gson");
      gson = converter.getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("This kernel cannot show controls: " + e, e);
    }
  }

  private static Class<?> compile(Class<?> ofKernel) throws IOException, ClassNotFoundException {
    Path folder = Files.createTempDirectory("alphamp");
    Path source = folder.resolve("Channel.java");
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, ofKernel.getClassLoader())) {
      Files.writeString(
          source, CHANNEL.replace("BASE", ofKernel.getPackageName().replace(".kernel.comm", "")));
      var unread = new ByteArrayOutputStream();
      ToolProvider.getSystemJavaCompiler()
          .run(null, unread, unread, "-proc:none", source.toString());
      return loader.loadClass("Channel");
    } finally {
      Files.deleteIfExists(source);
      Files.deleteIfExists(folder.resolve("Channel.class"));
      Files.delete(folder);
    }
  }

  /** Opens a channel, and returns its name. The reader runs on the thread that runs the cells. */
  String open(
      String target, Map<String, ?> data, String version, Consumer<Map<String, Object>> reader) {
    Object factory =
        Reflection.lambda(
            Reflection.lastParameter(manager, "openComm", 2),
            arguments -> {
              Object json = get(get(arguments[3], "getContent"), "getData");
              data.forEach((key, value) -> call(json, "add", key, get(gson, "toJsonTree", value)));
              asMap(get(arguments[3], "getNonNullMetadata")).put("version", version);
              return channel(arguments, reader);
            });
    return (String) get(get(manager, "openComm", target, factory), "getID");
  }

  /** Lets the front end open channels to this target, and answers each message on them. */
  void serve(String target, Supplier<Map<String, ?>> answer) {
    Object factory =
        Reflection.lambda(
            Reflection.lastParameter(manager, "registerTarget", 2),
            arguments -> channel(arguments, message -> send((String) arguments[1], answer.get())));
    call(manager, "registerTarget", target, factory);
  }

  /** The kernel gives its manager, and the channel's name and target. */
  private Object channel(Object[] given, Consumer<Map<String, Object>> reader) {
    Consumer<Object> receive =
        message -> {
          call(manager, "setMessageContext", message); // what is sent next replies to it
          reader.accept(plain(get(get(message, "getContent"), "getData")));
        };
    try {
      return channel.newInstance(given[0], given[1], given[2], receive);
    } catch (ReflectiveOperationException e) {
      throw Reflection.unsupported("Comm");
    }
  }

  void send(String name, Map<String, ?> data) {
    call(manager, "messageComm", name, get(gson, "toJsonTree", data));
  }

  /** Closes a channel, unless the front end has. */
  void close(String name) {
    Object open = call(manager, "getCommByID", name);
    if (open != null) {
      call(open, "close");
    }
  }

  /** The fields of one of the kernel's objects, as maps, lists, strings and doubles. */
  Map<String, Object> plain(Object value) {
    return asMap(get(gson, "fromJson", get(gson, "toJsonTree", value), Map.class));
  }

  /** The object under this key, or an empty one. */
  static Map<String, Object> part(Map<String, Object> json, String key) {
    return asMap(json.getOrDefault(key, Map.of()));
  }

  @SuppressWarnings("unchecked") // the keys of JSON are strings
  private static Map<String, Object> asMap(Object json) {
    return (Map<String, Object>) json;
  }
}
