package org.alphamp.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.alphamp.internal.Checks;

/** Reads HDF5: MATLAB's v7.3, Octave's -hdf5, and plain files such as h5py writes. */
final class HdfReader {
  private static final String NUMERIC = "|double|single|logical|u?int\\d+";

  /** The first eight bytes of HDF5, as one number. Derived from its specification. */
  private static final long SIGNATURE = 0x894844460d0a1a0aL;

  /** jHDF's words for a message that is newer than it knows. */
  private static final String NEWER = "datatype version '[45]'|layout message version.*= 5";

  /** jHDF's words for what it cannot open, and what to tell the user. */
  private static final Map<String, String> UNREAD =
      Map.of(
          NEWER,
          "it holds a type or a layout of HDF5 1.12 or later that is not read, such as the complex"
              + " type of HDF5 2.0. Save it again with h5py, without libver='latest'",
          "Virtual storage",
          "a dataset is virtual, so its values lie in other datasets."
              + " Save them as an ordinary dataset in a new file",
          "External Data Files",
          "a dataset keeps its values in an external file."
              + " Save them as an ordinary dataset in a new file",
          "superblock base address",
          "other bytes were put before the HDF5 data after it was written."
              + " Save it again, as h5repack does");

  private final Catalogue catalogue;
  private final Map<Long, Node> referenced = new HashMap<>();

  /** MATLAB and Octave store an array's sides in reverse. */
  private final boolean matlab;

  private HdfReader(boolean matlab) {
    this.matlab = matlab;
    catalogue = new Catalogue(matlab);
  }

  static boolean recognises(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return start(channel) >= 0;
    }
  }

  /** HDF5 starts at 0, or after a user block of 512 bytes, 1024 bytes, and so on. Otherwise -1. */
  private static long start(FileChannel channel) throws IOException {
    for (long at = 0; at < channel.size(); at = Math.max(512, 2 * at)) {
      ByteBuffer first = ByteBuffer.allocate(8);
      if (channel.read(first, at) == 8 && first.getLong(0) == SIGNATURE) {
        return at;
      }
    }
    return -1;
  }

  static Grid read(Path file, boolean mat, Request request) throws IOException {
    try {
      return open(file, mat, request);
    } catch (HdfException failure) {
      for (Map.Entry<String, String> known : UNREAD.entrySet()) {
        if (says(failure, known.getKey())) {
          throw new IllegalArgumentException(known.getValue(), failure);
        }
      }
      throw failure;
    }
  }

  private static boolean says(Throwable failure, String words) {
    return Pattern.compile(words).matcher(String.valueOf(failure.getMessage())).find()
        || (failure.getCause() != null && says(failure.getCause(), words));
  }

  private static Grid open(Path file, boolean mat, Request request) throws IOException {
    try (HdfFile hdf = new HdfFile(file)) {
      return choose(hdf, mat, request);
    } catch (HdfException failure) {
      if (!says(failure, NEWER)) {
        throw failure;
      }
    }
    try (FileChannel channel = FileChannel.open(file);
        HdfFile hdf = new HdfFile(new HdfVersions(channel, start(channel)), file.toUri())) {
      return choose(hdf, mat, request);
    }
  }

  private static Grid choose(HdfFile hdf, boolean mat, Request request) throws IOException {
    HdfBackingStorage storage = hdf.getHdfBackingStorage();
    Checks.require(
        storage.getSuperblock().getEndOfFileAddress() <= storage.size(), "the file is cut off");
    HdfReader reader = new HdfReader(mat || children(hdf).stream().anyMatch(HdfReader::isOctave));
    if (hdf.getChildren().get("#refs#") instanceof Group cells) {
      children(cells).forEach(node -> reader.referenced.put(node.getAddress(), node));
    }
    for (Node node : children(hdf)) {
      reader.list(node, node.getName(), 0);
    }
    return reader.catalogue.read(request);
  }

  /** Without links, which may lead to other files, and without MATLAB's private groups. */
  private static List<Node> children(Group group) {
    return group.getChildren().values().stream()
        .filter(node -> !node.isLink() && !node.getName().matches("#(refs|subsystem)#"))
        .toList();
  }

  private static boolean isOctave(Node node) {
    return node.getAttribute("OCTAVE_NEW_FORMAT") != null;
  }

  private static String label(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  private void list(Node node, String name, int depth) throws IOException {
    catalogue.visit(depth);
    String type = label(node, "MATLAB_class");
    if (node instanceof Group group && isOctave(group)) {
      octave(group, name, depth);
    } else if (node instanceof Group group && node.getAttribute("MATLAB_sparse") != null) {
      sparse(group, name, depth, Long.parseLong(label(node, "MATLAB_sparse")), "ir", "jc");
    } else if (node instanceof Group group && type.matches("|struct")) {
      for (Node child : children(group)) {
        list(child, name + "." + child.getName(), depth + 1);
      }
    } else if (!(node instanceof Dataset data)) {
      catalogue.add(name, Variable.other("an object", depth > 0));
    } else if (matlab && data.getDataType() instanceof Reference) {
      Numbers addresses = new HdfValues(data).part(0);
      for (int n = 1; n <= data.getSize(); n++) {
        // Without a class, this is a field of an array of structs.
        String item =
            type.isEmpty() ? name.replaceFirst("\\.[^.]*$", "(" + n + ")$0") : name + "{" + n + "}";
        list(Objects.requireNonNull(referenced.get((long) addresses.next())), item, depth + 1);
      }
    } else {
      catalogue.add(name, dense(data, type, depth > 0));
    }
  }

  private void octave(Group group, String name, int depth) throws IOException {
    String type = String.valueOf(((Dataset) group.getChild("type")).getData());
    Node value = group.getChild("value");
    if (type.startsWith("sparse") && value instanceof Group parts) {
      sparse(parts, name, depth, places(parts, "nr")[0], "ridx", "cidx");
    } else if (type.matches("(float )?(complex |bool |u?int\\d+ )?(matrix|scalar( struct)?)|bool")
        && group.getAttribute("OCTAVE_EMPTY_MATRIX") == null) {
      list(value, name, depth);
    } else {
      catalogue.add(
          name, Variable.other(type.endsWith("string") ? Variable.TEXT : "a " + type, depth > 0));
    }
  }

  private Variable dense(Dataset data, String type, boolean nested) {
    if (type.equals("char")
        || data.getDataType() instanceof StringData
        || (data.getDataType() instanceof VariableLength && data.getJavaType() == String.class)) {
      return Variable.other(Variable.TEXT, nested);
    }
    if (label(data, "MATLAB_empty").equals("1")
        || data.getAttribute("OCTAVE_EMPTY_MATRIX") != null) {
      return Variable.other("an empty array", nested);
    }
    boolean plain =
        data.getDataType() instanceof FixedPoint || data.getDataType() instanceof FloatingPoint;
    if (!type.matches(NUMERIC) || !(plain || isLogical(data) || isComplex(data))) {
      return Variable.other("an object", nested);
    }
    List<Long> sides = new ArrayList<>();
    Arrays.stream(data.getDimensions())
        .forEach(n -> sides.add(matlab ? 0 : sides.size(), (long) n));
    return Variable.numeric(
        sides,
        isComplex(data),
        nested,
        slice -> {
          Grid grid = slice.shape().dense();
          HdfValues values = new HdfValues(data);
          return slice.fill(grid, matlab, values.part(0), values.part(1));
        });
  }

  /** A matrix of zeros has neither rows nor values. */
  private void sparse(Group group, String name, int depth, long rows, String index, String starts) {
    long columns = ((Dataset) group.getChild(starts)).getSize() - 1;
    Node data = group.getChild("data");
    Variable.Content content =
        slice -> {
          int[] first = places(group, starts);
          int[] places = data == null ? new int[0] : places(group, index);
          Grid grid = slice.whole().sparse(Compressed.count(first, columns, places.length));
          if (!(data instanceof Dataset set) || places.length == 0) {
            return Compressed.fill(grid, true, first, places, Numbers.ZEROS, Numbers.ZEROS);
          }
          HdfValues values = new HdfValues(set);
          return Compressed.fill(grid, true, first, places, values.part(0), values.part(1));
        };
    boolean complex = data instanceof Dataset set && isComplex(set);
    catalogue.add(name, Variable.numeric(List.of(rows, columns), complex, depth > 0, content));
  }

  private static boolean isLogical(Dataset data) {
    return data.getDataType() instanceof EnumDataType type
        && Set.copyOf(type.getEnumMapping().values()).equals(Set.of("TRUE", "FALSE"));
  }

  private static boolean isComplex(Dataset data) {
    return data.getDataType() instanceof CompoundDataType type
        && type.getMembers().stream()
            .map(member -> member.getName())
            .collect(Collectors.joining(" "))
            .matches("r i|re im|real imag");
  }

  private static int[] places(Group group, String name) throws IOException {
    Dataset data = (Dataset) group.getChild(name);
    return data.getSize() == 0 ? new int[0] : new HdfValues(data).part(0).places(data.getSize());
  }
}
