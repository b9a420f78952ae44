import { axios } from './axios';
import type { Library } from './library';
import { mongoose } from './mongoose';
import { nest } from './nest';
import { orms } from './orms';
import { prisma } from './prisma';

export const LIBRARIES: readonly Library[] = [orms, mongoose, prisma, nest, axios];
