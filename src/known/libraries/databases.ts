// Databases' drivers, and what is built on them.
import { names } from "../names.js";
import { otherError, socketError, varying } from "./common.js";
import type { Known, Library, Row, Wrapper } from "./rows.js";

/** Postgres and MySQL. */
const databaseError: Known = {
  ...varying,
  label: "the database driver's error",
  classes: ["DatabaseError", "PostgresError", "NeonDbError"],
  fields: { name: undefined, code: /^((0[8-9A-Z]|[2-5][0-9A-Z]|P0|XX)[0-9A-Z]{3}|ER_[A-Z_0-9]+)$/ },
  says: /[Dd]uplicate|[Uu]nique constraint|^unique$|violates|foreign key|not-null|check constraint|[Dd]eadlock|could not serialize|invalid input (syntax|value)|(relation|column).* does not exist|ER_DUP|^"?(\w+_(unique|uniq|[pf]key|[pf]k|idx|uq)|(idx|uq|uniq|fk|chk)_\w+)"?$/,
  quotesConstraint: true,
};

/** A query that only reads breaks no constraint. */
const readError: Known = {
  ...databaseError,
  fields: {
    name: undefined,
    code: /^(?!23)((0[8-9A-Z]|[2-5][0-9A-Z]|P0|XX)[0-9A-Z]{3}|ER_(?!DUP|ROW_IS|NO_REF)\w+)$/,
  },
  says: /[Dd]eadlock|could not serialize|invalid input (syntax|value)|(relation|column).* does not exist/,
  quotesConstraint: false,
};

const sqliteError: Known = {
  ...databaseError,
  classes: ["LibsqlError"],
  fields: { name: undefined, code: /^SQLITE_/ },
  quotesConstraint: false,
  says: /constraint failed|UNIQUE|FOREIGN KEY|SQLITE_|no such (table|column)|database is locked/,
};

const failedQuery: Wrapper = {
  classes: ["DrizzleQueryError"],
  fields: {
    name: "Error",
    message: /^Failed query: [^]*$/,
    query: undefined,
    params: undefined,
    cause: undefined,
  },
  hasText: false,
};

// Its synchronous drivers, all for SQLite, wrap nothing.
const drizzleRow: Row = {
  since: "0.44",
  calls:
    /^\/(?!(better|bun|expo|durable)-sqlite|sql-js)[\w/-]+\.(drizzle|withReplicas|\w+(Database|Transaction))\(\)\.(execute|run|all|get|\$count|query\.\w+\.find(First|Many)|(with\(\)\.)?(select\w*|insert|update|delete)(\(\)\.(?!prepare|toSQL|as\b)[\w$]+)*)$/,
  // It refuses some queries while it builds them.
  bare: [{ ...otherError, mayBe: /^(Type|Range|Drizzle)Error$/, fields: { name: undefined } }],
};

const drizzleDrivers = names(
  "pg postgres mysql2 @electric-sql/pglite @neondatabase/serverless @vercel/postgres",
);

export const drizzle: Library = {
  name: "drizzle-orm",
  packages: ["drizzle-orm"],
  holdsInput: true,
  rows: [
    {
      ...drizzleRow,
      name: "libSQL",
      beside: names("@libsql/client"),
      wrapped: [{ errors: [databaseError, socketError, sqliteError], wrappers: [failedQuery] }],
    },
    {
      ...drizzleRow,
      name: "reads",
      beside: drizzleDrivers,
      steps: /\.(select\w*\(\)\.from|query\.\w+\.find\w+|\$count)\b/,
      wrapped: [{ errors: [readError, socketError], wrappers: [failedQuery] }],
    },
    {
      ...drizzleRow,
      beside: drizzleDrivers,
      wrapped: [{ errors: [databaseError, socketError], wrappers: [failedQuery] }],
    },
  ],
};

/** Any driver's. A check for `DatabaseError` is more likely after sequelize's own. */
const driverError: Known = {
  ...databaseError,
  classes: ["Error"],
  mayBe: /^DatabaseError$/,
  fields: { name: undefined, code: /^((0[8-9A-Z]|[2-5][0-9A-Z]|P0|XX)[0-9A-Z]{3}|(ER|SQLITE)_\w+)$/ },
};

const sequelizeError = (classes: string[], name: string | RegExp, hasText: boolean): Wrapper => ({
  ...varying,
  classes: [...classes, "BaseError"],
  fields: { name, parent: undefined, original: undefined },
  hasText,
});

const sequelize: Library = {
  name: "sequelize",
  packages: ["sequelize", "sequelize-typescript"],
  holdsInput: true,
  rows: [
    {
      since: { sequelize: "4", "sequelize-typescript": "0" },
      calls:
        /^(\.Sequelize|\.Model(Static|Ctor)?)?(\(\)|\.(define|model|scope|unscoped)\(\)|\.sequelize|\.models\.\w+)*\.\w+$/,
      methods: names(
        "query authenticate create bulkCreate upsert update save destroy increment decrement reload count findAll findOne findByPk findOrCreate findAndCountAll",
      ),
      wrapped: [
        {
          errors: [driverError],
          wrappers: [
            {
              ...sequelizeError(["DatabaseError"], /^Sequelize(Database|Timeout|\w+Constraint)Error$/, true),
              mayBe: /^(Timeout|(ForeignKey|Exclusion|Unknown)Constraint)Error$/,
            },
          ],
          unfollowed: "original",
        },
        {
          errors: [
            {
              ...driverError,
              fields: { name: undefined, code: /^(23505|ER_DUP_ENTRY)$/ },
              says: /[Dd]uplicate (key|entry)|violates unique/,
            },
          ],
          wrappers: [
            sequelizeError(
              ["UniqueConstraintError", "ValidationError"],
              "SequelizeUniqueConstraintError",
              false,
            ),
          ],
          unfollowed: "original",
        },
        {
          errors: [socketError],
          wrappers: [
            {
              ...sequelizeError(["ConnectionError"], /^Sequelize\w*(Connection|Host|Access)\w*Error$/, true),
              mayBe: /(Connection|Host|Access)\w*Error$/,
            },
          ],
          unfollowed: "original",
        },
      ],
      // A model's hooks and validators run.
      isPartial: "own",
    },
  ],
};

const typeormRow: Row = {
  calls:
    /^\.(BaseEntity|(DataSource|Connection|EntityManager|QueryRunner|(get|Tree)?Repository|getManager|\w*QueryBuilder)\(\))/,
  methods: names(
    "initialize query save insert update upsert delete remove softDelete softRemove restore increment decrement count countBy exists existsBy find findBy findAndCount findOne findOneBy findOneOrFail findOneByOrFail execute getOne getOneOrFail getMany getManyAndCount getCount getRawOne getRawMany",
  ),
  // It copies the driver's fields and message outward, so only the class is hidden.
  wrapped: [
    {
      errors: [databaseError],
      wrappers: [
        {
          ...varying,
          classes: ["QueryFailedError", "TypeORMError"],
          fields: { code: undefined, driverError: undefined, query: undefined, parameters: undefined },
          hasText: true,
        },
      ],
      unfollowed: "driverError",
    },
  ],
  bare: [socketError],
  // An entity's listeners and subscribers run.
  isPartial: "own",
};

const typeorm: Library = {
  name: "TypeORM",
  packages: ["typeorm"],
  holdsInput: true,
  rows: [
    {
      ...typeormRow,
      name: "or fail",
      steps: /OrFail$/,
      bare: [{ ...varying, classes: ["EntityNotFoundError", "TypeORMError"] }, socketError],
    },
    typeormRow,
  ],
};

const prisma: Library = {
  name: "Prisma",
  packages: ["@prisma/client"],
  holdsInput: true,
  hooks: names("$use $extends"),
  rows: [
    {
      calls: /^(\/\w+)?\.(PrismaClient|Prisma\.TransactionClient)\(\)(\.\$extends\(\))*(\.\w+)?\.[\w$]+$/,
      methods: names(
        "findUnique findUniqueOrThrow findFirst findFirstOrThrow findMany create createMany createManyAndReturn update updateMany updateManyAndReturn upsert delete deleteMany count aggregate groupBy $queryRaw $queryRawUnsafe $executeRaw $executeRawUnsafe",
      ),
      bare: [
        {
          ...varying,
          classes: ["PrismaClientKnownRequestError"],
          fields: { code: /^P\d{4}$/, meta: undefined, clientVersion: undefined },
        },
        { ...varying, classes: ["PrismaClientValidationError"] },
        // With a driver adapter, the network's code is passed on.
        { ...otherError, mayBe: /^(PrismaClient\w+|DriverAdapter|NotFound|Type|Range)Error$/ },
      ],
    },
  ],
};

const mongodb: Library = {
  name: "mongodb",
  packages: ["mongodb"],
  holdsInput: true,
  rows: [
    {
      since: "6",
      calls: /^\.(MongoClient|Db|Collection)\b/,
      methods: names(
        "connect command insertOne insertMany bulkWrite updateOne updateMany replaceOne deleteOne deleteMany findOne findOneAndUpdate findOneAndReplace findOneAndDelete countDocuments distinct createIndex createCollection toArray",
      ),
      wrapped: [
        {
          errors: [socketError],
          wrappers: [
            {
              ...varying,
              classes: ["MongoServerSelectionError", "MongoSystemError", "MongoError"],
              hasText: true,
            },
          ],
        },
      ],
      bare: [
        {
          ...varying,
          classes: ["MongoServerError", "MongoError"],
          mayBe: /^Mongo(BulkWrite|WriteConcern)Error$/,
          fields: { name: /^Mongo(Server|BulkWrite|WriteConcern)Error$/, code: /^\d+$/ },
          says: /E11000|duplicate key/i,
        },
      ],
      isPartial: "dependency",
    },
  ],
};

export const databases: Library[] = [
  drizzle,
  sequelize,
  typeorm,
  prisma,
  mongodb,
  ...["pg", "postgres", "mysql", "mysql2", "mssql", "knex", "mongoose", "ioredis"].map((name) => ({
    name,
    packages: [name],
    holdsInput: true,
  })),
];
