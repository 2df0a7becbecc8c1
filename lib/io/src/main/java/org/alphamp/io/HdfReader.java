package org.alphamp.io;

import io.jhdf.CommittedDatatype;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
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

  /** jHDF's words for what it cannot open, and what to tell the user. */
  private static final Map<String, String> UNREAD =
      Map.of(
          "datatype version '[45]'|layout message version.*= 5",
          "it holds a type or a layout of HDF5 1.12 or later that is not read, such as the complex"
              + " type of HDF5 2.0. Save it again with h5py, without libver='latest'",
          "Virtual storage",
          "a dataset is virtual, so its values lie in other datasets."
              + " Save them as an ordinary dataset in a new file",
          "External Data Files",
          "a dataset keeps its values in an external file."
              + " Save them as an ordinary dataset in a new file",
          "Region references",
          "a dataset holds region references. Save their numbers as a plain array",
          "superblock base address",
          "other bytes were put before the HDF5 data after it was written."
              + " Save it again, as h5repack does");

  /** Tuned for time, because each opens the file again. */
  private static final int MOST_HIDDEN = 200;

  private final Catalogue catalogue;
  private final Map<Long, String> hidden;
  private final Map<Long, Node> referenced = new HashMap<>();

  /** MATLAB, Octave and Julia store an array's sides in reverse. */
  private final boolean matlab;

  private HdfReader(boolean matlab, Map<Long, String> hidden) {
    this.hidden = hidden;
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

  /** Each object that jHDF cannot open is hidden in turn, with the reason that it gave. */
  static Grid read(Path file, boolean reversed, Request request) throws IOException {
    Map<Long, String> hidden = new HashMap<>();
    for (boolean first = true; ; first = false) {
      FileChannel channel = FileChannel.open(file);
      HdfVersions view = new HdfVersions(channel, start(channel), hidden.keySet());
      try (view;
          HdfFile hdf = first ? new HdfFile(file) : new HdfFile(view, file.toUri())) {
        HdfBackingStorage storage = hdf.getHdfBackingStorage();
        Checks.require(
            storage.getSuperblock().getEndOfFileAddress() <= storage.size(), "the file is cut off");
        boolean octave = children(hdf).stream().anyMatch(HdfReader::isOctave);
        return new HdfReader(reversed || octave, hidden).choose(hdf, request);
      } catch (HdfException failure) {
        String reason = reason(failure);
        boolean again =
            first || (says(failure, "object header") && hidden.put(view.last, reason) == null);
        Checks.require(again && hidden.size() <= MOST_HIDDEN, "%s", reason);
      }
    }
  }

  /** Any other failure is passed on, as damage. */
  private static String reason(HdfException failure) {
    for (Map.Entry<String, String> known : UNREAD.entrySet()) {
      if (says(failure, known.getKey())) {
        return known.getValue();
      }
    }
    throw failure;
  }

  private static boolean says(Throwable failure, String words) {
    return Pattern.compile(words).matcher(String.valueOf(failure.getMessage())).find()
        || (failure.getCause() != null && says(failure.getCause(), words));
  }

  private Grid choose(HdfFile hdf, Request request) throws IOException {
    if (hdf.getChildren().get("#refs#") instanceof Group cells) {
      children(cells).forEach(node -> referenced.put(node.getAddress(), node));
    }
    for (Node node : children(hdf)) {
      list(node, node.getName(), 0);
    }
    return catalogue.read(request);
  }

  /** Without named types, and without the private groups of MATLAB and PyTables. */
  private static List<Node> children(Group group) {
    return group.getChildren().values().stream()
        .filter(node -> !(node instanceof CommittedDatatype))
        .filter(node -> !node.getName().matches("#(refs|subsystem)#|_i_table"))
        .toList();
  }

  private static boolean isOctave(Node node) {
    return !node.isLink() && node.getAttribute("OCTAVE_NEW_FORMAT") != null;
  }

  private static String label(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  private void list(Node node, String name, int depth) throws IOException {
    catalogue.visit(depth);
    if (node instanceof Link link) { // it may lead to another file, or in a circle
      String advice = "the variable is a link. Name its target, " + link.getTargetPath();
      catalogue.add(name, Variable.refused(Variable.LINK, depth > 0, advice));
      return;
    }
    String type = label(node, "MATLAB_class");
    String reason = hidden.get(node.getAddress());
    if (reason != null) {
      catalogue.add(name, Variable.refused(Variable.UNREAD, depth > 0, reason));
    } else if (node instanceof Group group && isOctave(group)) {
      octave(group, name, depth);
    } else if (node instanceof Group group && node.getAttribute("MATLAB_sparse") != null) {
      sparse(group, name, depth, Long.parseLong(label(node, "MATLAB_sparse")), "ir", "jc");
    } else if (node instanceof Group group && type.matches("|struct")) {
      for (Node child : children(group)) {
        list(child, name + "." + child.getName(), depth + 1);
      }

    } else if (!(node instanceof Dataset data)) {
      catalogue.add(name, Variable.other("an object", depth > 0));
    } else if (!referenced.isEmpty() && HdfValues.type(data) instanceof Reference) {
      Numbers addresses = new HdfValues(data).part(0);
      for (int n = 1; n <= data.getSize(); n++) {
        // Without a class, this is a field of an array of structs.
        String item =
            type.isEmpty() ? name.replaceFirst("\\.[^.]*$", "(" + n + ")$0") : name + "{" + n + "}";
        list(Objects.requireNonNull(referenced.get((long) addresses.next())), item, depth + 1);
      }
    } else if (!label(data, "NAME").startsWith("This is a netCDF dimension but not")) {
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
    DataType held = HdfValues.type(data);
    if (type.equals("char")
        || held instanceof StringData
        || (held instanceof VariableLength && data.getJavaType() == String.class)) {
      return Variable.other(Variable.TEXT, nested);
    }
    if (label(data, "MATLAB_empty").equals("1")
        || data.getAttribute("OCTAVE_EMPTY_MATRIX") != null) {
      return Variable.other("an empty array", nested);
    }
    boolean plain = held instanceof FixedPoint || held instanceof FloatingPoint;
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
          return slice.fill(grid, matlab, values.unpacked(), values.part(1));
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
    return HdfValues.type(data) instanceof EnumDataType type
        && Set.copyOf(type.getEnumMapping().values()).equals(Set.of("TRUE", "FALSE"));
  }

  private static boolean isComplex(Dataset data) {
    return HdfValues.type(data) instanceof CompoundDataType type
        && type.getMembers().stream()
            .map(member -> member.getName())
            .collect(Collectors.joining(" "))
            .matches("(?i)r i|re im|real imag(inary)?");
  }

  private static int[] places(Group group, String name) throws IOException {
    Dataset data = (Dataset) group.getChild(name);
    return data.getSize() == 0 ? new int[0] : new HdfValues(data).part(0).places(data.getSize());
  }
}
