/** C++ libraries of arrays and algorithms, beside the standard one. */
import { type Entry, heavy, mirrored, newer, withoutNaNs } from "./entry.ts";
import { cxx, headerLibrary, numbered } from "./toolchains.ts";

/** Eigen leaves zeros open, as NumPy's contracts do. */
const policies = {
  PropagateFast: undefined,
  PropagateNaN: "numpy.minimum",
  PropagateNumbers: "numpy.fmin",
};

const eigenSource = {
  text: "Eigen, DenseBase::minCoeff, which says what each policy does with NaN",
  url: "https://gitlab.com/libeigen/eigen/-/blob/3.4.0/Eigen/src/Core/Redux.h",
};

const eigen = Object.entries(policies).map(
  ([policy, contract]): Entry => ({
    ...headerLibrary(cxx, "libeigen3-dev", "eigen3/Eigen/src/Core/util/Macros.h", [
      "EIGEN_WORLD_VERSION",
      "EIGEN_MAJOR_VERSION",
      "EIGEN_MINOR_VERSION",
    ]),
    id: `eigen/minCoeff-${policy}`,
    name: `minCoeff<${policy}>`,
    group: "Eigen",
    target: "eigen3/Eigen/Core",
    language: "cpp",
    call: `Eigen::Map<const Eigen::ArrayXd>(x, n).minCoeff<Eigen::${policy}>()`,
    shape: "reduce",
    direction: "min",
    claim: contract ? { contract, source: eigenSource } : undefined,
  }),
);

const xtensor = mirrored((direction) => ({
  ...headerLibrary(
    cxx,
    "libxtensor-dev",
    "xtensor/xtensor_config.hpp",
    numbered("XTENSOR_VERSION", "PATCH"),
  ),
  ...withoutNaNs,
  id: `xtensor/a${direction}`,
  name: `xt::a${direction}`,
  group: "xtensor",
  target: "xtensor/xadapt.hpp",
  call: `xt::a${direction}(xt::adapt(x, n, xt::no_ownership(), std::array{size_t(n)}))()`,
  shape: "reduce",
  claim: {
    contract: `numpy.${direction}imum`,
    source: {
      text: `The comment of xt::a${direction}: the ${direction}imum of the elements`,
      url: "https://github.com/xtensor-stack/xtensor/blob/0.24.3/include/xtensor/xmath.hpp",
    },
  },
}));

const boost = {
  ...cxx,
  group: "Boost",
  package: { registry: "debian", name: "libboost-dev" },
} as const;

const accumulators = mirrored((direction) => ({
  ...boost,
  ...withoutNaNs,
  id: `boost/accumulators::${direction}`,
  name: `accumulators::${direction}`,
  target: `boost/accumulators/statistics/${direction}.hpp`,
  buildFlags: ["-O2", "-include", "boost/accumulators/accumulators.hpp"],
  call:
    "using namespace boost::accumulators; " +
    `${direction}(std::for_each(x, x + n, accumulator_set<double, features<tag::${direction}>>()))`,
  shape: "reduce",
  claim: {
    contract: `numpy.${direction}imum`,
    source: {
      text: `Boost.Accumulators, User's Guide, ${direction}: the ${direction}imum of all the samples`,
      url: "https://github.com/boostorg/accumulators/blob/develop/doc/accumulators.qbk",
    },
  },
}));

const boostAlgorithms: Entry[] = [
  {
    ...boost,
    id: "boost/clamp",
    name: "algorithm::clamp",
    target: "boost/algorithm/clamp.hpp#boost::algorithm::clamp",
    shape: "clamp",
  },
  // No claim: it documents that it finds the first largest element, where std finds the last.
  {
    ...boost,
    id: "boost/minmax_element",
    name: "minmax_element",
    target: "boost/algorithm/minmax_element.hpp#boost::minmax_element",
    shape: "index-pair",
  },
];

// No claim: range-v3 was the model for std::ranges, but does not promise to match it.
const rangeV3 = mirrored((direction) => ({
  ...cxx,
  id: `range-v3/${direction}`,
  name: `ranges::${direction}`,
  group: "range-v3",
  package: { registry: "debian", name: "librange-v3-dev" },
  target: `range/v3/algorithm/${direction}.hpp#ranges::${direction}`,
}));

const cccl = {
  ...cxx,
  package: { registry: "conda", name: "cccl" },
  language: "cpp",
  include: ["conda/include/cccl"],
} satisfies Partial<Entry>;

const ofStandard = [
  { name: "min", shape: "binary", direction: "min" },
  { name: "clamp", shape: "clamp" },
  { name: "min_element", shape: "index", direction: "min" },
  { name: "minmax_element", shape: "index-pair" },
] as const;

// A freestanding standard library for GPUs, here run on the host.
const libcudacxx = ofStandard.map(
  ({ name, ...algorithm }): Entry => ({
    ...cccl,
    ...algorithm,
    id: `libcu++/${name}`,
    name: `cuda::std::${name}`,
    group: "libcu++",
    target: `cuda/std/algorithm#cuda::std::${name}`,
  }),
);

// No claim: its minmax_element is documented to give what max_element gives, which std's does not.
const thrust = ofStandard.slice(2).map(
  ({ name, ...algorithm }): Entry => ({
    ...cccl,
    ...algorithm,
    id: `thrust/${name}`,
    name: `thrust::${name}`,
    group: "Thrust",
    target: `thrust/extrema.h#thrust::${name}`,
    buildFlags: ["-O2", "-DTHRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP"],
  }),
);

export const cppLibraries: Entry[] = [
  ...eigen,
  ...newer(
    "eigen",
    eigen.filter(({ claim }) => claim),
  ),
  ...heavy(xtensor),
  ...newer("xtensor", xtensor, () => ({ target: "xtensor/containers/xadapt.hpp" })),
  ...heavy([...accumulators, ...boostAlgorithms]),
  ...newer("libboost-headers", accumulators),
  ...heavy([...rangeV3, ...libcudacxx, ...thrust]),
];
