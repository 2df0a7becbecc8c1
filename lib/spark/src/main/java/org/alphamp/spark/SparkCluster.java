package org.alphamp.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.alphamp.experiment.Sweep;
import org.alphamp.internal.Task;
import org.alphamp.internal.cluster.Cluster;
import org.alphamp.spark.SparkSweeps.Recipe;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.AsyncRDDActions;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;
import scala.concurrent.ExecutionContext;

/** Makes a Spark job of each task. Spark places it, and runs it again if its executor is lost. */
final class SparkCluster implements Cluster, AutoCloseable {
  private final JavaSparkContext spark;
  private final Broadcast<Copy> copy;

  /** Uses the program's Spark context. If there is none, starts one that lasts until it exits. */
  SparkCluster(Recipe recipe) {
    requireSerialisable(recipe);
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "alphamp")
            .setIfMissing("spark.log.level", "ERROR") // a range that is cancelled draws a warning
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    spark = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(settings));
    copy = spark.broadcast(new Copy(recipe));
  }

  @Override
  public int cores() {
    return spark.defaultParallelism();
  }

  @Override
  public CompletableFuture<byte[]> start(Task task) {
    JavaRDD<byte[]> bytes = outcomes(spark.parallelize(List.of(0), 1), task, copy);
    FutureAction<Seq<byte[]>> job =
        new AsyncRDDActions<>(bytes.rdd(), bytes.classTag()).collectAsync();
    CompletableFuture<byte[]> result = new CompletableFuture<>();
    job.onComplete(
        ended ->
            ended.isSuccess()
                ? result.complete(ended.get().head())
                : result.completeExceptionally(ended.failed().get()),
        ExecutionContext.global());
    var unused =
        result.whenComplete(
            (value, thrown) -> {
              if (result.isCancelled()) {
                job.cancel();
              }
            });
    return result;
  }

  /** Static, so that the closure holds nothing but the task and the broadcast. */
  private static JavaRDD<byte[]> outcomes(JavaRDD<Integer> one, Task task, Broadcast<Copy> copy) {
    return one.map(ignored -> task.run(copy.value().sweep(), TaskContext.get()::isInterrupted));
  }

  @Override
  public void close() {
    if (!spark.sc().isStopped()) {
      copy.unpersist();
    }
  }

  private static void requireSerialisable(Recipe recipe) {
    try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      out.writeObject(recipe);
    } catch (NotSerializableException e) {
      throw new IllegalArgumentException(
          "the function that builds the sweep captures an object of "
              + e.getMessage()
              + ", which cannot be sent to Spark: make that inside the function",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An executor keeps one of these, so it builds the sweep only once. */
  @DefaultSerializer(JavaSerializer.class) // for a cluster set to Kryo, which cannot send a lambda
  private static final class Copy implements Serializable {
    private static final long serialVersionUID = 1;

    private final Recipe recipe;
    private transient @Nullable Sweep sweep;

    Copy(Recipe recipe) {
      this.recipe = recipe;
    }

    synchronized Sweep sweep() {
      if (sweep == null) {
        sweep = recipe.build();
      }
      return sweep;
    }
  }
}
