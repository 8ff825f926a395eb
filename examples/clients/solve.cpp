// Reads a scenario folder, and finds the plan that makes R least.
//
//     c++ solve.cpp $(pkg-config --cflags --libs vaxalloc) -o solve && ./solve ../paper
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <vaxalloc.h>

template <typename T> using owned = std::unique_ptr<T, void (*)(T *)>;

static void check(vax_code code, const vax_error &error) {
    if (code != VAX_OK)
        throw std::runtime_error(error.message);
}

static owned<vax_scenario> read_folder(const char *folder) {
    vax_error error{};
    vax_sources *made = nullptr;
    check(vax_sources_new(&made, &error), error);
    const owned<vax_sources> sources(made, vax_sources_free);
    check(vax_sources_set(sources.get(), "folder", folder, &error), error);
    vax_scenario *scenario = nullptr;
    check(vax_read_scenario(sources.get(), &scenario, &error), error);
    return {scenario, vax_scenario_free};
}

static owned<vax_solution> solve(const vax_scenario *scenario, vax_objective objective) {
    vax_error error{};
    vax_solution *solution = nullptr;
    check(vax_solve(scenario, objective, nullptr, &solution, &error), error);
    return {solution, vax_solution_free};
}

int main(int argc, char **argv) {
    try {
        const auto solution = solve(read_folder(argc > 1 ? argv[1] : ".").get(), VAX_MIN_R);
        std::printf("%s: R = %.6f\n", vax_status_name(vax_solution_status(solution.get())),
                    vax_solution_figure(solution.get(), VAX_VALUE));
        return 0;
    } catch (const std::exception &failure) {
        std::fprintf(stderr, "%s\n", failure.what());
        return 1;
    }
}
