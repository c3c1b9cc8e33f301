package org.tickwatt.controllers.internal.mpc.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Stopwatch;
import org.tickwatt.controllers.internal.math.Progress;

/** Ipopt's C interface. Its {@code Bool} is an int in 3.11 and a byte in 3.14: read the byte, and return the int. */
public final class Ipopt {
    public static final String MISSING = "needs the Ipopt library, which was not found. Install it with"
            + " 'apt-get install coinor-libipopt1v5' or 'brew install ipopt', or point JAVA_OPTS=-Djna.library.path at"
            + " its folder; or use solver = builtin.";

    /** Two solves at once kill the JVM. */
    static final ReentrantLock LOCK = new ReentrantLock();

    private static final Optional<Api> API = load();

    enum Status {
        SOLVED,
        INFEASIBLE,
        FAILED
    }

    private Ipopt() {}

    public static boolean isInstalled() {
        return API.isPresent();
    }

    private static Optional<Api> load() {
        for (String name : List.of("libipopt.so.1", "libipopt.so.3", "ipopt", "ipopt-3")) {
            try {
                return Optional.of(Native.load(System.getProperty("tickwatt.ipopt", name), Api.class));
            } catch (LinkageError notThisName) {
                // The name differs between systems; try the next.
            }
        }
        return Optional.empty();
    }

    /** Moves {@code x} from the starting point to the answer. */
    static Status solve(Nlp nlp, double[] x, boolean adaptiveBarrier, Progress<double[]> progress) {
        Api api = API.orElseThrow(() -> new IllegalStateException("solver = ipopt " + MISSING));
        Callbacks calls = new Callbacks(nlp, x, progress);
        int code;
        Stopwatch.untimed(LOCK::lock);
        try {
            Pointer problem = api.CreateIpoptProblem(
                    x.length,
                    nlp.variableBounds().lower(),
                    nlp.variableBounds().upper(),
                    calls.rows,
                    nlp.constraintBounds().lower(),
                    nlp.constraintBounds().upper(),
                    calls.jacobianPattern.rows.length,
                    calls.hessianPattern.rows.length,
                    0,
                    calls.objective,
                    calls.constraints,
                    calls.gradient,
                    calls.jacobian,
                    calls.hessian);
            try {
                api.AddIpoptStrOption(problem, "sb", "yes");
                api.AddIpoptStrOption(problem, "option_file_name", "");
                api.AddIpoptIntOption(problem, "print_level", 0);
                api.AddIpoptIntOption(problem, "max_iter", 400);
                api.AddIpoptStrOption(problem, "mu_strategy", adaptiveBarrier ? "adaptive" : "monotone");
                // Approximate minimum degree that knows of dense rows: the band touches every step.
                api.AddIpoptIntOption(problem, "mumps_pivot_order", 6);
                api.AddIpoptNumOption(problem, "tol", 1e-8);
                api.AddIpoptNumOption(problem, "bound_relax_factor", 0);
                code = api.IpoptSolve(problem, x, null, null, null, null, null, null);
            } finally {
                api.FreeIpoptProblem(problem);
                Reference.reachabilityFence(calls);
            }
        } finally {
            LOCK.unlock();
        }
        if (calls.stop != null) {
            throw calls.stop;
        }
        if (calls.failure != null) {
            throw new IllegalStateException("a callback from Ipopt failed: " + calls.failure, calls.failure);
        }
        return code == 0 || code == 1 ? Status.SOLVED : code == 2 ? Status.INFEASIBLE : Status.FAILED;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Pattern(int[] rows, int[] columns) {
        static Pattern of(Consumer<Nlp.Entries> matrix) {
            IntStream.Builder rows = IntStream.builder();
            IntStream.Builder columns = IntStream.builder();
            matrix.accept((row, column, value) -> {
                rows.add(row);
                columns.add(column);
            });
            return new Pattern(rows.build().toArray(), columns.build().toArray());
        }

        void write(Pointer rowsOut, Pointer columnsOut) {
            rowsOut.write(0, rows, 0, rows.length);
            columnsOut.write(0, columns, 0, columns.length);
        }
    }

    private static final class Callbacks {
        final int rows;
        final Pattern jacobianPattern;
        final Pattern hessianPattern;
        final Vector objective;
        final Vector gradient;
        final Constraints constraints;
        final Jacobian jacobian;
        final Hessian hessian;

        /** JNA would swallow it. */
        @Nullable
        Throwable failure;

        /** What the deadline threw, to be thrown again once Ipopt has returned. */
        @Nullable
        RuntimeException stop;

        private boolean begun;

        Callbacks(Nlp nlp, double[] start, Progress<double[]> progress) {
            rows = nlp.constraintBounds().lower().length;
            double[] costs = nlp.costs();
            double[] values = new double[rows];
            jacobianPattern = Pattern.of(entries -> nlp.constraints(start, values, entries));
            hessianPattern = Pattern.of(entries -> nlp.hessian(start, new double[rows], entries));
            objective = (n, x, fresh, out, data) -> guarded(() -> {
                double[] point = x.getDoubleArray(0, n);
                out.setDouble(
                        0,
                        IntStream.range(0, n)
                                .mapToDouble(i -> costs[i] * point[i])
                                .sum());
            });
            gradient = (n, x, fresh, out, data) -> guarded(() -> out.write(0, costs, 0, n));
            constraints = (n, x, fresh, m, out, data) -> guarded(() -> {
                nlp.constraints(x.getDoubleArray(0, n), values, (row, column, value) -> {});
                out.write(0, values, 0, m);
            });
            jacobian = (n, x, fresh, m, count, rowsOut, columnsOut, out, data) -> guarded(() -> {
                if (out == null) {
                    jacobianPattern.write(rowsOut, columnsOut);
                } else {
                    write(out, entries -> nlp.constraints(x.getDoubleArray(0, n), values, entries));
                }
            });
            hessian = (n, x, fresh, factor, m, y, freshY, count, rowsOut, columnsOut, out, data) -> guarded(() -> {
                if (out == null) {
                    hessianPattern.write(rowsOut, columnsOut);
                } else {
                    beginIteration(x.getDoubleArray(0, n), progress);
                    write(out, entries -> nlp.hessian(x.getDoubleArray(0, n), y.getDoubleArray(0, m), entries));
                }
            });
        }

        /** Ipopt asks for the Hessian once an iteration, at the point that the last one reached. */
        private void beginIteration(double[] x, Progress<double[]> progress) {
            if (begun) {
                progress.reach(() -> x);
            }
            begun = true;
            try {
                progress.iterate();
            } catch (RuntimeException outOfTime) {
                stop = outOfTime;
                throw outOfTime;
            }
        }

        private static void write(Pointer out, Consumer<Nlp.Entries> matrix) {
            DoubleStream.Builder values = DoubleStream.builder();
            matrix.accept((row, column, value) -> values.add(value));
            double[] array = values.build().toArray();
            if (!Arrays.stream(array).allMatch(Double::isFinite)) {
                throw new ArithmeticException("a derivative is not finite");
            }
            out.write(0, array, 0, array.length);
        }

        private int guarded(Runnable call) {
            try {
                if (failure == null) {
                    call.run();
                }
            } catch (Throwable e) {
                failure = e;
            }
            return failure == null ? 1 : 0;
        }
    }

    interface Vector extends Callback {
        int invoke(int n, Pointer x, byte newX, Pointer out, Pointer data);
    }

    interface Constraints extends Callback {
        int invoke(int n, Pointer x, byte newX, int m, Pointer out, Pointer data);
    }

    interface Jacobian extends Callback {
        int invoke(
                int n,
                Pointer x,
                byte newX,
                int m,
                int count,
                Pointer rows,
                Pointer columns,
                @Nullable Pointer out,
                Pointer data);
    }

    interface Hessian extends Callback {
        int invoke(
                int n,
                Pointer x,
                byte newX,
                double objectiveFactor,
                int m,
                Pointer multipliers,
                byte newMultipliers,
                int count,
                Pointer rows,
                Pointer columns,
                @Nullable Pointer out,
                Pointer data);
    }

    interface Api extends Library {
        Pointer CreateIpoptProblem(
                int n,
                double[] lower,
                double[] upper,
                int m,
                double[] constraintLower,
                double[] constraintUpper,
                int jacobianEntries,
                int hessianEntries,
                int firstIndex,
                Vector objective,
                Constraints constraints,
                Vector gradient,
                Jacobian jacobian,
                Hessian hessian);

        void FreeIpoptProblem(Pointer problem);

        byte AddIpoptStrOption(Pointer problem, String name, String value);

        byte AddIpoptNumOption(Pointer problem, String name, double value);

        byte AddIpoptIntOption(Pointer problem, String name, int value);

        int IpoptSolve(
                Pointer problem,
                double[] x,
                @Nullable Pointer constraints,
                @Nullable Pointer objective,
                @Nullable Pointer multipliers,
                @Nullable Pointer lowerMultipliers,
                @Nullable Pointer upperMultipliers,
                @Nullable Pointer data);
    }
}
