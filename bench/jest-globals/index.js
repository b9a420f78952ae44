exports.jest = { fn: require('jest-mock').fn };
