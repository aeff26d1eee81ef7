package io.taiyo.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;

/** Wall time, and the CPU time and allocation of all threads, so that no client's work in the background goes free. */
record Cost(double micros, double cpuMicros, double bytes) {

    static final Cost ZERO = new Cost(0, 0, 0);

    private static final OperatingSystemMXBean OS = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    /** Measures short work. CPU time is that of all Java threads, exact, and so without the collector and the JIT. */
    static Cost of(Action action) throws Exception {
        return measure(
                action,
                () -> Arrays.stream(THREADS.getThreadCpuTime(THREADS.getAllThreadIds()))
                        .filter(nanos -> nanos > 0)
                        .sum());
    }

    /** Measures long work whose threads end with it. CPU time is the process's, in the system's steps of 10 ms. */
    static Cost ofProcess(Action action) throws Exception {
        return measure(action, OS::getProcessCpuTime);
    }

    private static Cost measure(Action action, LongSupplier cpuNanos) throws Exception {
        long bytes = allocated();
        long cpu = cpuNanos.getAsLong();
        long start = System.nanoTime();
        action.run();
        long wall = System.nanoTime() - start;
        return new Cost(wall / 1e3, (cpuNanos.getAsLong() - cpu) / 1e3, (double) (allocated() - bytes));
    }

    // Counts threads that have ended too. JDK 17 has it from 17.0.9, so it is not in that release's API.
    private static long allocated() throws JMException {
        return (Long) ManagementFactory.getPlatformMBeanServer()
                .getAttribute(new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME), "TotalThreadAllocatedBytes");
    }

    static Cost median(List<Cost> costs) {
        return new Cost(median(costs, Cost::micros), median(costs, Cost::cpuMicros), median(costs, Cost::bytes));
    }

    private static double median(List<Cost> costs, ToDoubleFunction<Cost> part) {
        double[] sorted = costs.stream().mapToDouble(part).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Compares the times of two contenders round by round. */
    static DoubleSummaryStatistics timeRatios(List<Cost> ours, List<Cost> theirs) {
        return IntStream.range(0, ours.size())
                .mapToDouble(i -> ours.get(i).micros / theirs.get(i).micros)
                .summaryStatistics();
    }

    Cost plus(Cost other) {
        return new Cost(micros + other.micros, cpuMicros + other.cpuMicros, bytes + other.bytes);
    }

    Cost per(int operations) {
        return new Cost(micros / operations, cpuMicros / operations, bytes / operations);
    }

    @FunctionalInterface
    interface Action {

        void run() throws Exception;
    }
}
